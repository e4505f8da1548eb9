// A three.js material: the GLSL library, then a fragment shader that calls it.

import * as THREE from "three";
import { loadText } from "./files.js";
import { GROUND_RADIUS, SKY, cameraAt } from "./view.js";

const VERTEX_SHADER = `
out vec3 vPosition;

void main() {
    vPosition = (modelMatrix * vec4(position, 1.0)).xyz;
    gl_Position = projectionMatrix * viewMatrix * vec4(vPosition, 1.0);
}`;

/** @param {import("./files.js").Tiles} tiles */
export function tileTexture({ size, layers, texels }) {
  // WebGL2 takes a picture of stacked layers where it takes an array; three.js passes it through.
  const texture = new THREE.DataArrayTexture(/** @type {Uint8Array} */ (texels), size, size, layers);
  texture.type = texels instanceof Uint16Array ? THREE.HalfFloatType : THREE.UnsignedByteType;
  texture.wrapS = texture.wrapT = THREE.RepeatWrapping;
  texture.minFilter = texture.magFilter = THREE.LinearFilter;
  texture.needsUpdate = true;
  return texture;
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {import("./files.js").Tiles} tiles
 * @returns {Promise<(seconds: number) => void>} Draws a frame.
 */
export async function startWebGl(canvas, tiles) {
  const material = new THREE.ShaderMaterial({
    glslVersion: THREE.GLSL3,
    uniforms: { tiles: { value: tileTexture(tiles) } },
    vertexShader: VERTEX_SHADER,
    fragmentShader: await loadText("generated/library.glsl", "fragment.glsl"),
  });
  const ground = new THREE.PlaneGeometry(2 * GROUND_RADIUS, 2 * GROUND_RADIUS).rotateX(-Math.PI / 2);
  const scene = new THREE.Scene().add(new THREE.Mesh(ground, material));
  scene.background = new THREE.Color().setRGB(...SKY, THREE.SRGBColorSpace);

  const renderer = new THREE.WebGLRenderer({ canvas });
  return (seconds) => renderer.render(scene, cameraAt(canvas, seconds));
}
