export { AnisoNoise, PRESETS, loadAnisoNoise } from "./noise.js";
export { loadTiles } from "./tiles.js";
export { AnisoNoiseMaterial, applyAnisoNoise } from "./webgl.js";
