// The material for WebGLRenderer.

import { MeshStandardMaterial } from "three";
import library from "../generated/library.glsl.js";
import { Fit, dress, followOptions } from "./fit.js";
import { VECTORS } from "./numbers.js";

/** @typedef {import("./noise.js").AnisoNoise} AnisoNoise */

const VARYINGS = `
varying vec3 vAnisoPosition;
varying vec2 vAnisoUv;
`;

const HOST = `
uniform highp sampler2DArray anisoTiles;
uniform vec4 anisoNumbers[${VECTORS}];
uniform float anisoJitter;
vec4 ani_number(int index) { return anisoNumbers[index]; }
bool ani_option(int bit) { return (ANISO_OPTIONS & bit) != 0; }
`;

// Each of these follows the chunk of three's shader that it is named for.
const FRAGMENT_STEPS = {
  color_fragment: `
    AnisoPoint anisoAt = aniso_point(vAnisoPosition, vAnisoUv);
    AnisoShade anisoShade = aniso_filtered_shade(anisoTiles, aniso_settings(), anisoAt, anisoJitter);
    diffuseColor *= vec4(anisoShade.color.rgb / max(anisoShade.color.a, 1e-6), anisoShade.color.a);
    totalEmissiveRadiance += anisoShade.emission * diffuseColor.rgb;
    diffuseColor.rgb *= 1.0 - anisoShade.emission;`,
  metalnessmap_fragment: `
    roughnessFactor *= anisoShade.roughness;
    metalnessFactor *= anisoShade.metallic;`,
  normal_fragment_maps: `
    normal = aniso_drawn_bump(normal, anisoShade.slope, anisoAt, mat2x3(-dFdx(vViewPosition), -dFdy(vViewPosition)));`,
};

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
  constructor(noise, parameters = {}, fit = new Fit()) {
    super({ roughness: 1, metalness: 1, ...parameters });
    /** @readonly */
    this.noise = noise;
    /** @readonly */
    this.fit = fit;
    followOptions(this, noise, () => (this.defines = { ...this.defines, ANISO_OPTIONS: noise.options }));
  }

  /** @param {import("three").WebGLProgramParametersWithUniforms} shader */
  onBeforeCompile(shader) {
    const { noise, fit } = this;
    Object.assign(shader.uniforms, {
      anisoTiles: { value: noise.tiles },
      anisoNumbers: { value: noise.numbers },
      anisoJitter: { get value() { return noise.jitter; } },
      anisoFit: { get value() { return fit.matrixFor(noise); } },
    });
    // The position is taken before morphing and skinning, so the noise moves with the surface.
    shader.vertexShader = shader.vertexShader.replace(
      "void main() {",
      `${VARYINGS}uniform mat4 anisoFit;\nvoid main() {\nvAnisoPosition = (anisoFit * vec4(position, 1.0)).xyz;\nvAnisoUv = uv;`,
    );
    // The library comes first, before three defines macros with ordinary names.
    shader.fragmentShader = VARYINGS + HOST + library + shader.fragmentShader;
    for (const [chunk, code] of Object.entries(FRAGMENT_STEPS)) {
      shader.fragmentShader = shader.fragmentShader.replace(`#include <${chunk}>`, `$&${code}`);
    }
  }

  /** @returns {this} */
  clone() {
    return /** @type {this} */ (new AnisoNoiseMaterial(this.noise, {}, this.fit).copy(this));
  }
}

/**
 * Puts the noise on every mesh under `model`, scaled to the whole.
 * @param {import("three").Object3D} model
 * @param {AnisoNoise} noise
 * @param {import("three").MeshStandardMaterialParameters} [parameters]
 * @returns {AnisoNoiseMaterial[]}
 */
export function applyAnisoNoise(model, noise, parameters) {
  return dress(model, (fit) => new AnisoNoiseMaterial(noise, parameters, fit));
}
