import { OTHER } from '../engine/values';
import { packageOf } from './table';

export const VUE = packageOf(/^(?:vue|@vue\/reactivity)$/, {
    'ref|shallowRef': (site) => site.object({ value: site.arg(0) }),
    'reactive|shallowReactive|readonly|markRaw|toRaw': (site) => site.arg(0),
    'computed': (site) => {
        const value = site.any(site.run(site.any(site.arg(0), site.get(site.arg(0), 'get'))));
        const ref = site.object({ value });
        site.run(site.get(site.arg(0), 'set'), site.get(ref, 'value'));
        return ref;
    },
    'watchEffect|nextTick|on(?:Before)?(?:Mount|Unmount|Update)(?:e?d)?': (site) => {
        site.run(site.arg(0), OTHER);
        return OTHER;
    },
});
