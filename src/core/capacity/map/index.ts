export { checkMapInputs, mapCapacity, type MapInputs } from './map-capacity';
export { mapSvg } from './map-svg';
export { parseSecureBase } from './secure-base';
