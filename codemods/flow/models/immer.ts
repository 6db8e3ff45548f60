import { isFunction } from '../../syntax/nodes';
import { ECHO, OTHER, type Slot } from '../engine/values';
import type { Site } from './site';
import { packageOf } from './table';

/** The draft and the copy both count as the base itself. Immer never looks inside an instance of a class. */
function produce(site: Site, recipe: Slot, ...args: Slot[]): Slot {
    return site.any(args[0], site.run(recipe, ...args));
}

export const IMMER = packageOf(/^immer$/, {
    '|produce': (site) => {
        const { args, argNodes, spread } = site.call;
        if (spread || args.length > 2) {
            return site.giveUp(ECHO);
        }
        // Given only a recipe, and perhaps a first state, it makes a reducer.
        const reducer = site.closure((reduce) =>
            produce(reduce, site.arg(0), reduce.any(reduce.arg(0), site.arg(1)), ...reduce.call.args.slice(1)),
        );
        if (args.length === 1 || isFunction(argNodes[0])) {
            return reducer;
        }
        return isFunction(argNodes[1]) ? produce(site, site.arg(1), site.arg(0)) : site.giveUp(ECHO);
    },
    'cast(?:Draft|Immutable)|current|original|freeze': (site) => site.arg(0),
    'enable\\w+|set\\w+|isDraft(?:able)?': () => OTHER,
});
