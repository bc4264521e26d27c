// The kernels of a SortedTable.

export {
  acceptKnots as _acceptKnots,
  algorithmOf as _algorithmOf,
  build as _build,
  indexRoom as _indexRoom,
  isDescending as _isDescending,
} from "../search/build";
export { acceptKeys as _acceptKeys } from "../search/keys";
export { inOrder as _inOrder } from "../search/order";
export { nearestOne as _nearestOne, nearestTargets as _nearest } from "./nearest/nearest";
export {
  searchOne as _searchOne,
  searchTargets as _search,
} from "./search";
