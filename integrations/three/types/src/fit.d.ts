/**
 * Gives each mesh under `model` a material of its own, which keeps the old one's sides.
 * @template {import("three").Material} M
 * @param {import("three").Object3D} model
 * @param {(fit: Fit) => M} makeMaterial
 * @returns {M[]}
 */
export function dress<M extends import("three").Material>(model: import("three").Object3D, makeMaterial: (fit: Fit) => M): M[];
/**
 * Calls `rebuild` now, and whenever the noise needs another shader, until the material is disposed of.
 * @param {import("three").Material} material
 * @param {import("./noise.js").AnisoNoise} noise
 * @param {() => void} rebuild
 */
export function followOptions(material: import("three").Material, noise: import("./noise.js").AnisoNoise, rebuild: () => void): void;
/** From a mesh's own positions to a material's units. */
export class Fit {
    /** For a material whose `units` are `world`: the model's own space. */
    world: Matrix4;
    /** For any other: that space, with the model's bounding sphere as the unit sphere. */
    fitted: Matrix4;
    /** @param {import("./noise.js").AnisoNoise} noise */
    matrixFor(noise: import("./noise.js").AnisoNoise): Matrix4;
}
import { Matrix4 } from "three";
