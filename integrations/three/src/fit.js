// Lays one pattern over all the meshes of a model.

import { Box3, Matrix4, Vector3 } from "three";

/** From a mesh's own positions to a material's units. */
export class Fit {
  /** For a material whose `units` are `world`: the model's own space. */
  world = new Matrix4();
  /** For any other: that space, with the model's bounding sphere as the unit sphere. */
  fitted = new Matrix4();

  /** @param {import("./noise.js").AnisoNoise} noise */
  matrixFor(noise) {
    return noise.inWorldUnits ? this.world : this.fitted;
  }
}

/**
 * Gives each mesh under `model` a material of its own, which keeps the old one's sides.
 * @template {import("three").Material} M
 * @param {import("three").Object3D} model
 * @param {(fit: Fit) => M} makeMaterial
 * @returns {M[]}
 */
export function dress(model, makeMaterial) {
  /** @type {{mesh: import("three").Mesh, fit: Fit}[]} */
  const parts = [];
  model.updateWorldMatrix(true, true);
  const toModel = model.matrixWorld.clone().invert();
  model.traverse((object) => {
    const mesh = /** @type {import("three").Mesh} */ (object);
    if (!mesh.isMesh) return;
    const fit = new Fit();
    fit.world.multiplyMatrices(toModel, mesh.matrixWorld);
    parts.push({ mesh, fit });
  });
  if (parts.length === 0) throw new Error("the model has no meshes");

  const point = new Vector3();
  const forEachPoint = (/** @type {() => void} */ visit) => {
    for (const { mesh, fit } of parts) {
      const positions = mesh.geometry.getAttribute("position");
      for (let index = 0; index < positions.count; index++) {
        point.fromBufferAttribute(positions, index).applyMatrix4(fit.world);
        visit();
      }
    }
  };
  const box = new Box3();
  forEachPoint(() => box.expandByPoint(point));
  const centre = box.getCenter(new Vector3());
  let radius = Number.MIN_VALUE;
  forEachPoint(() => (radius = Math.max(radius, point.distanceTo(centre))));

  return parts.map(({ mesh, fit }) => {
    fit.fitted.makeScale(1 / radius, 1 / radius, 1 / radius).multiply(new Matrix4().makeTranslation(centre.clone().negate())).multiply(fit.world);
    const material = makeMaterial(fit);
    material.side = [mesh.material].flat()[0].side;
    mesh.material = material;
    return material;
  });
}

/**
 * Calls `rebuild` now, and whenever the noise needs another shader, until the material is disposed of.
 * @param {import("three").Material} material
 * @param {import("./noise.js").AnisoNoise} noise
 * @param {() => void} rebuild
 */
export function followOptions(material, noise, rebuild) {
  const update = () => {
    rebuild();
    material.needsUpdate = true;
  };
  update();
  noise.addEventListener("options", update);
  material.addEventListener("dispose", () => noise.removeEventListener("options", update));
}
