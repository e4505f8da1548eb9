/**
 * Puts the noise on every mesh under `model`, scaled to the whole.
 * @param {import("three").Object3D} model
 * @param {AnisoNoise} noise
 * @param {import("three").MeshStandardMaterialParameters} [parameters]
 * @returns {AnisoNoiseMaterial[]}
 */
export function applyAnisoNoise(model: import("three").Object3D, noise: AnisoNoise, parameters?: import("three").MeshStandardMaterialParameters): AnisoNoiseMaterial[];
/**
 * A `MeshStandardMaterial` whose colour, bump, roughness, metalness and glow come from noise. Its own
 * `color`, `roughness`, `metalness` and maps are factors on those.
 */
export class AnisoNoiseMaterial extends MeshStandardMaterial {
    /**
     * @param {AnisoNoise} noise
     * @param {import("three").MeshStandardMaterialParameters} [parameters]
     * @param {Fit} [fit] Without one, the noise is in the mesh's own units.
     */
    constructor(noise: AnisoNoise, parameters?: import("three").MeshStandardMaterialParameters, fit?: Fit);
    /** @readonly */
    readonly noise: import("./noise.js").AnisoNoise;
    /** @readonly */
    readonly fit: Fit;
    defines: Record<string, unknown> | undefined;
    /** @param {import("three").WebGLProgramParametersWithUniforms} shader */
    onBeforeCompile(shader: import("three").WebGLProgramParametersWithUniforms): void;
    /** @returns {this} */
    clone(): this;
}
export type AnisoNoise = import("./noise.js").AnisoNoise;
import { MeshStandardMaterial } from "three";
import { Fit } from "./fit.js";
