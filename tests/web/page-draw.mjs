// In the page: draws a fragment shader to a float target, loading tiles as the example does.

import * as THREE from "three";
import { loadText, loadTiles } from "../../examples/shader/files.js";
import { tileTexture } from "../../examples/shader/webgl.js";
import { tileEntries } from "../../examples/shader/webgpu.js";

/** @typedef {import("../../examples/shader/files.js").Tiles} Tiles */
/** @typedef {(code: string, tiles: Tiles, width: number, height: number) => Promise<Float32Array>} Api */

const renderer = new THREE.WebGLRenderer();
const device = await (await navigator.gpu.requestAdapter())?.requestDevice();

/** @type {Api} */
async function webGl(code, tiles, width, height) {
  // SPIRV-Cross makes up its own name for the texture.
  const name = code.match(/uniform highp sampler2DArray (\w+)/)?.[1] ?? "tiles";
  const material = new THREE.RawShaderMaterial({
    glslVersion: THREE.GLSL3,
    uniforms: { [name]: { value: tileTexture(tiles) } },
    vertexShader: "in vec3 position; void main() { gl_Position = vec4(position, 1.0); }",
    fragmentShader: code.replace(/^#version.*/, ""),
  });
  const target = new THREE.WebGLRenderTarget(width, height, { type: THREE.FloatType });
  renderer.setRenderTarget(target);
  renderer.render(new THREE.Mesh(new THREE.PlaneGeometry(2, 2), material), new THREE.Camera());
  const floats = new Float32Array(4 * width * height);
  renderer.readRenderTargetPixels(target, 0, 0, width, height, floats);
  return floats;
}

/** @type {Api} */
async function webGpu(code, tiles, width, height) {
  if (!device) throw new Error("no WebGPU adapter");
  const module = device.createShaderModule({ code });
  // Warnings count: users would see them in their consoles.
  const [message] = (await module.getCompilationInfo()).messages;
  if (message) throw new Error(`line ${message.lineNum}: ${message.message}`);

  const format = "rgba32float";
  const pipeline = await device.createRenderPipelineAsync({ layout: "auto", vertex: { module }, fragment: { module, targets: [{ format }] } });
  const texture = device.createTexture({ size: [width, height], format, usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC });
  const buffer = device.createBuffer({ size: 16 * width * height, usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ });

  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({ colorAttachments: [{ view: texture.createView(), loadOp: "clear", storeOp: "store" }] });
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries: tileEntries(device, tiles) }));
  pass.draw(3);
  pass.end();
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow: 16 * width }, [width, height]);
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  return new Float32Array(buffer.getMappedRange());
}

/** @param {{shader: string, tiles: string, width: number, height: number}} job */
export async function draw({ shader, tiles, width, height }) {
  const api = shader.endsWith(".wgsl") ? webGpu : webGl;
  return [...(await api(await loadText(shader), await loadTiles(tiles), width, height))];
}
