// What both canvases show: a square of ground, from a camera that drifts along its edge.

import { PerspectiveCamera } from "three";

/** The ground lies in y = 0, around the origin. */
export const GROUND_RADIUS = 30;
export const SKY = /** @type {const} */ ([0.55, 0.7, 0.9]);

/**
 * @param {HTMLCanvasElement} canvas
 * @param {number} seconds
 */
export function cameraAt(canvas, seconds) {
  const camera = new PerspectiveCamera(50, canvas.width / canvas.height, 0.1, 100);
  camera.position.set(4 * Math.sin(0.05 * seconds), 1, GROUND_RADIUS + 1);
  camera.rotation.x = -0.25;
  camera.updateMatrixWorld();
  return camera;
}
