// The node and the material for WebGPURenderer.

import { buffer, normalViewGeometry, positionGeometry, positionView, faceDirection, sampler, texture, uniform, uv, varying, vec2, vec4, wgsl, wgslFn } from "three/tsl";
import { MeshStandardNodeMaterial } from "three/webgpu";
import library from "../generated/library.wgsl.js";
import { Fit, dress, followOptions } from "./fit.js";
import { VECTORS } from "./numbers.js";

export { AnisoNoise, PRESETS, loadAnisoNoise } from "./noise.js";
export { loadTiles } from "./tiles.js";

// A node has one result, so the shade is packed in a matrix. `numbers` is passed only so that three
// declares their buffer.
const SHADE = `
fn anisoShade(position: vec3f, uv: vec2f, drawn: vec3f, normal: vec3f, jitter: f32, tiles: texture_2d_array<f32>, tileSampler: sampler, numbers: vec4f) -> mat4x4f {
    let at = aniso_point(position, uv);
    let pixel_to_drawn = mat2x3(dpdx(drawn), dpdy(drawn));
    let shade = aniso_filtered_shade(tiles, tileSampler, aniso_settings(), at, jitter);
    return mat4x4f(
        vec4(shade.color.rgb / max(shade.color.a, 1e-6), shade.color.a),
        vec4(aniso_drawn_bump(normal, shade.slope, at, pixel_to_drawn), 0.0),
        vec4(shade.roughness, shade.metallic, shade.emission, 0.0),
        vec4(0.0),
    );
}`;

/**
 * The material's values as nodes, for one noise in each three.js material. They need the WebGPU back
 * end. Make them again when the noise dispatches `options`.
 * @param {import("./noise.js").AnisoNoise} noise
 * @param {Fit} [fit] Without one, the noise is in the mesh's own units.
 * @returns {Record<"color" | "opacity" | "normal" | "roughness" | "metalness" | "emission", any>}
 *   `normal` is in view space, and `emission` is the share of the colour that shows without lighting.
 */
export function anisoNoiseNodes(noise, fit = new Fit()) {
  const host = `
fn ani_number(index: i32) -> vec4f { return anisoNumbers.value[index]; }
fn ani_option(bit: i32) -> bool { return (${noise.options} & bit) != 0; }`;
  const toUnits = uniform(fit.matrixFor(noise)).onRenderUpdate(() => fit.matrixFor(noise));
  const needsUvs = ["brick", "crater"].includes(noise.description.model);
  /** @type {any} */
  const numbers = buffer(noise.numbers, "vec4", VECTORS).setName("anisoNumbers");
  /** @type {any} */
  const packed = wgslFn(SHADE, [wgsl(library + host)])({
    // This is the position before morphing and skinning, so the noise moves with the surface.
    position: varying(toUnits.mul(vec4(positionGeometry, 1)).xyz),
    uv: needsUvs ? uv() : vec2(0),
    drawn: positionView,
    normal: normalViewGeometry.mul(faceDirection),
    jitter: uniform(0).onRenderUpdate(() => noise.jitter),
    tiles: texture(noise.tiles),
    tileSampler: sampler(noise.tiles),
    numbers: numbers.element(0),
  });
  const [color, normal, finish] = [0, 1, 2].map((column) => packed.element(column));
  return { color: color.rgb, opacity: color.a, normal: normal.xyz, roughness: finish.x, metalness: finish.y, emission: finish.z };
}

/** A `MeshStandardNodeMaterial` whose colour, bump, roughness, metalness and glow come from noise. */
export class AnisoNoiseNodeMaterial extends MeshStandardNodeMaterial {
  /**
   * @param {import("./noise.js").AnisoNoise} noise
   * @param {import("three/webgpu").MeshStandardNodeMaterialParameters} [parameters]
   * @param {Fit} [fit] Without one, the noise is in the mesh's own units.
   */
  constructor(noise, parameters = {}, fit = new Fit()) {
    super(parameters);
    /** @readonly */
    this.noise = noise;
    /** @readonly */
    this.fit = fit;
    followOptions(this, noise, () => {
      const { color, opacity, normal, roughness, metalness, emission } = anisoNoiseNodes(noise, fit);
      this.colorNode = vec4(color.mul(emission.oneMinus()), opacity);
      this.emissiveNode = color.mul(emission);
      this.normalNode = normal;
      this.roughnessNode = roughness;
      this.metalnessNode = metalness;
    });
  }

  /** @returns {this} */
  clone() {
    return /** @type {this} */ (new AnisoNoiseNodeMaterial(this.noise, {}, this.fit).copy(this));
  }
}

/**
 * Puts the noise on every mesh under `model`, scaled to the whole.
 * @param {import("three").Object3D} model
 * @param {import("./noise.js").AnisoNoise} noise
 * @param {import("three/webgpu").MeshStandardNodeMaterialParameters} [parameters]
 * @returns {AnisoNoiseNodeMaterial[]}
 */
export function applyAnisoNoise(model, noise, parameters) {
  return dress(model, (fit) => new AnisoNoiseNodeMaterial(noise, parameters, fit));
}
