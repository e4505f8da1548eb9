// A WebGPU pipeline: the WGSL library, then shaders that call it. three.js only does the camera.

import { WebGPUCoordinateSystem } from "three";
import { loadText } from "./files.js";
import { GROUND_RADIUS, SKY, cameraAt } from "./view.js";

/**
 * The tiles at binding 0 and their sampler at binding 1.
 * @param {GPUDevice} device
 * @param {import("./files.js").Tiles} tiles
 * @returns {GPUBindGroupEntry[]}
 */
export function tileEntries(device, { size, layers, texels }) {
  const { TEXTURE_BINDING, COPY_DST, RENDER_ATTACHMENT } = GPUTextureUsage;
  const texture = device.createTexture({
    size: [size, size, layers],
    format: texels instanceof Uint16Array ? "rgba16float" : "rgba8unorm",
    // Copying from a picture counts as rendering.
    usage: TEXTURE_BINDING | COPY_DST | RENDER_ATTACHMENT,
  });
  if (texels instanceof ImageBitmap) {
    for (let layer = 0; layer < layers; layer++) {
      const from = { source: texels, origin: [0, layer * size] };
      device.queue.copyExternalImageToTexture(from, { texture, origin: [0, 0, layer] }, [size, size]);
    }
  } else {
    const layout = { bytesPerRow: 4 * texels.BYTES_PER_ELEMENT * size, rowsPerImage: size };
    device.queue.writeTexture({ texture }, texels, layout, [size, size, layers]);
  }
  const sampler = device.createSampler({
    addressModeU: "repeat",
    addressModeV: "repeat",
    magFilter: "linear",
    minFilter: "linear",
  });
  return [
    { binding: 0, resource: texture.createView({ dimension: "2d-array" }) },
    { binding: 1, resource: sampler },
  ];
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {import("./files.js").Tiles} tiles
 * @returns {Promise<(seconds: number) => void>} Draws a frame.
 */
export async function startWebGpu(canvas, tiles) {
  const device = await (await navigator.gpu?.requestAdapter())?.requestDevice();
  const context = canvas.getContext("webgpu");
  if (!device || !context) throw new Error("this browser has no WebGPU");
  const format = navigator.gpu.getPreferredCanvasFormat();
  context.configure({ device, format });

  const code = await loadText("generated/library.wgsl", "vertex.wgsl", "fragment.wgsl");
  const module = device.createShaderModule({ code });
  const pipeline = await device.createRenderPipelineAsync({
    layout: "auto",
    vertex: { module },
    fragment: { module, targets: [{ format }] },
    primitive: { topology: "triangle-strip" },
  });
  const view = device.createBuffer({ size: 80, usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST });
  const bindGroup = device.createBindGroup({
    layout: pipeline.getBindGroupLayout(0),
    entries: [...tileEntries(device, tiles), { binding: 2, resource: { buffer: view } }],
  });

  return (seconds) => {
    const camera = cameraAt(canvas, seconds);
    camera.coordinateSystem = WebGPUCoordinateSystem;
    camera.updateProjectionMatrix();
    const toClip = camera.projectionMatrix.multiply(camera.matrixWorldInverse);
    device.queue.writeBuffer(view, 0, new Float32Array([...toClip.elements, GROUND_RADIUS]));

    const encoder = device.createCommandEncoder();
    const target = context.getCurrentTexture().createView();
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: target, clearValue: [...SKY, 1], loadOp: "clear", storeOp: "store" }],
    });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, bindGroup);
    pass.draw(4);
    pass.end();
    device.queue.submit([encoder.finish()]);
  };
}
