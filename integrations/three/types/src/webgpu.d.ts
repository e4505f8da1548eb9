/**
 * The material's values as nodes, for one noise in each three.js material. They need the WebGPU back
 * end. Make them again when the noise dispatches `options`.
 * @param {import("./noise.js").AnisoNoise} noise
 * @param {Fit} [fit] Without one, the noise is in the mesh's own units.
 * @returns {Record<"color" | "opacity" | "normal" | "roughness" | "metalness" | "emission", any>}
 *   `normal` is in view space, and `emission` is the share of the colour that shows without lighting.
 */
export function anisoNoiseNodes(noise: import("./noise.js").AnisoNoise, fit?: Fit): Record<"color" | "opacity" | "normal" | "roughness" | "metalness" | "emission", any>;
/**
 * Puts the noise on every mesh under `model`, scaled to the whole.
 * @param {import("three").Object3D} model
 * @param {import("./noise.js").AnisoNoise} noise
 * @param {import("three/webgpu").MeshStandardNodeMaterialParameters} [parameters]
 * @returns {AnisoNoiseNodeMaterial[]}
 */
export function applyAnisoNoise(model: import("three").Object3D, noise: import("./noise.js").AnisoNoise, parameters?: import("three/webgpu").MeshStandardNodeMaterialParameters): AnisoNoiseNodeMaterial[];
export { loadTiles } from "./tiles.js";
/** A `MeshStandardNodeMaterial` whose colour, bump, roughness, metalness and glow come from noise. */
export class AnisoNoiseNodeMaterial extends MeshStandardNodeMaterial {
    /**
     * @param {import("./noise.js").AnisoNoise} noise
     * @param {import("three/webgpu").MeshStandardNodeMaterialParameters} [parameters]
     * @param {Fit} [fit] Without one, the noise is in the mesh's own units.
     */
    constructor(noise: import("./noise.js").AnisoNoise, parameters?: import("three/webgpu").MeshStandardNodeMaterialParameters, fit?: Fit);
    /** @readonly */
    readonly noise: import("./noise.js").AnisoNoise;
    /** @readonly */
    readonly fit: Fit;
    /** @returns {this} */
    clone(): this;
}
import { Fit } from "./fit.js";
import { MeshStandardNodeMaterial } from "three/webgpu";
export { AnisoNoise, PRESETS, loadAnisoNoise } from "./noise.js";
