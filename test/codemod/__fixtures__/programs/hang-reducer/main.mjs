// expect: converted
import { tableFromArrays } from 'apache-arrow';

// An ordinary reducer: every action returns a copy of the state.
function reduce(state, action) {
  switch (action.type) {
    case 'set0': return { ...state, field0: action.value };
    case 'set1': return { ...state, field1: action.value };
    case 'set2': return { ...state, field2: action.value };
    case 'set3': return { ...state, field3: action.value };
    case 'set4': return { ...state, field4: action.value };
    case 'set5': return { ...state, field5: action.value };
    case 'set6': return { ...state, field6: action.value };
    case 'set7': return { ...state, field7: action.value };
    case 'set8': return { ...state, field8: action.value };
    case 'set9': return { ...state, field9: action.value };
    case 'set10': return { ...state, field10: action.value };
    case 'set11': return { ...state, field11: action.value };
    case 'set12': return { ...state, field12: action.value };
    case 'set13': return { ...state, field13: action.value };
    case 'set14': return { ...state, field14: action.value };
    case 'set15': return { ...state, field15: action.value };
    case 'set16': return { ...state, field16: action.value };
    case 'set17': return { ...state, field17: action.value };
    case 'set18': return { ...state, field18: action.value };
    case 'set19': return { ...state, field19: action.value };
    case 'set20': return { ...state, field20: action.value };
    case 'set21': return { ...state, field21: action.value };
    case 'set22': return { ...state, field22: action.value };
    case 'set23': return { ...state, field23: action.value };
    case 'set24': return { ...state, field24: action.value };
    case 'set25': return { ...state, field25: action.value };
    case 'set26': return { ...state, field26: action.value };
    case 'set27': return { ...state, field27: action.value };
    case 'set28': return { ...state, field28: action.value };
    case 'set29': return { ...state, field29: action.value };
    default: return state;
  }
}
let state = { table: tableFromArrays({ at: [new Date(86400000)] }) };
for (const action of [{ type: 'set0', value: 1 }]) state = reduce(state, action);
state.dirty = true;
console.log(String(state.table.get(0).at), typeof state.table.get(0).at);
