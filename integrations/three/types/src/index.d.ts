export { loadTiles } from "./tiles.js";
export { AnisoNoise, PRESETS, loadAnisoNoise } from "./noise.js";
export { AnisoNoiseMaterial, applyAnisoNoise } from "./webgl.js";
