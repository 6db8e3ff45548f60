import { tableFromIPC } from '@uwdata/flechette';

export const first = (bytes) => new Date(tableFromIPC(bytes).getChild('time').get(0));

export function move(stage) {
    stage.getChildAt(0).x += 10;
    return stage.getChildAt(1);
}
