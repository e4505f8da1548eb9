//! The editor.
//!
//! A [`Document`] holds the material being edited and an [`OpenScene`] the mesh. A `Dresser` puts one on
//! the other, off the interface's thread, and a `Canvas` draws the result. Only `ui` has widgets.

mod canvas;
mod document;
mod drawables;
mod dresser;
mod job;
mod open_scene;
mod paint;
mod spectrum;
mod ui;
mod variant;

pub use document::Document;
pub use open_scene::OpenScene;

use crate::render::gpu::Gpu;
use anisonoise::Shading;
use anyhow::{Result, anyhow};
use eframe::egui::ViewportBuilder;
use eframe::egui_wgpu::{WgpuSetup, WgpuSetupCreateNew};
use std::sync::Arc;

const INSTEAD: &str = "to draw a picture without a window, use `anisonoise render MESH -o FILE`";

/// Returns when the window has closed. `shading` holds the document's tiles, already loaded.
pub fn run(opened: OpenScene, document: Document, shading: Shading) -> Result<()> {
    #[cfg(target_os = "linux")]
    check_x11()?;
    let mut options = eframe::NativeOptions {
        viewport: ViewportBuilder::default()
            .with_inner_size([1120.0, 760.0])
            .with_min_inner_size([860.0, 480.0])
            .with_drag_and_drop(true),
        // Dithering would add a noise of its own.
        dithering: false,
        ..Default::default()
    };
    options.wgpu_options.wgpu_setup = WgpuSetup::CreateNew(WgpuSetupCreateNew {
        device_descriptor: Arc::new(Gpu::descriptor),
        ..WgpuSetupCreateNew::without_display_handle()
    });
    let create: eframe::AppCreator =
        Box::new(|context| Ok(Box::new(ui::App::new(context, opened, document, shading)?)));
    eframe::run_native("anisonoise", options, create).map_err(|error| match error {
        eframe::Error::WinitEventLoop(_) => anyhow!("there is no display that answers; {INSTEAD}"),
        eframe::Error::Wgpu(error) => anyhow!(
            "no GPU adapter can draw the window ({error}); install a driver (on Debian, \
             `mesa-vulkan-drivers` has a software one), or, {INSTEAD}"
        ),
        error => anyhow!("cannot open a window ({error}); {INSTEAD}"),
    })
}

#[cfg(target_os = "linux")]
fn check_x11() -> Result<()> {
    anyhow::ensure!(
        std::env::var_os("DISPLAY").is_some_and(|display| !display.is_empty()),
        "there is no display: DISPLAY is not set, and the editor needs X11 or XWayland; {INSTEAD}"
    );
    // winit would panic.
    anyhow::ensure!(
        xkbcommon_dl::x11::xkbcommon_x11_option().is_some(),
        "the editor needs libxkbcommon-x11; install it (on Debian, `libxkbcommon-x11-0`)"
    );
    Ok(())
}
