//! Runs the command as a user would, in a scratch folder.

#![allow(dead_code, reason = "each test binary uses its own part")]

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// `arguments` are split at white space.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_anisonoise"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command
    }

    /// Runs a command that must succeed.
    pub fn run(&self, arguments: &str) -> Printed {
        Printed::success(self.command(arguments).output().unwrap(), arguments)
    }

    /// Runs a command that must be refused, with all of `phrases` in its message.
    pub fn refuses(&self, arguments: &str, phrases: &[&str]) {
        let output = self.command(arguments).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            matches!(output.status.code(), Some(1 | 2)),
            "{arguments}: {}\n{message}",
            output.status
        );
        for phrase in phrases {
            assert!(message.contains(phrase), "{arguments}: no `{phrase}` in\n{message}");
        }
    }

    /// Runs `image` or `render`, and returns the linear picture.
    pub fn draw(&self, arguments: &str) -> Pixels {
        self.run(&format!("{arguments} -o drawn.exr"));
        Pixels::open(&self.path("drawn.exr"))
    }
}

pub struct Printed {
    pub stdout: String,
    pub stderr: String,
}

impl Printed {
    pub fn success(output: Output, what: &str) -> Self {
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(output.status.success(), "{what}: {}\n{stdout}\n{stderr}", output.status);
        Self { stdout, stderr }
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}

/// RGB, row by row.
#[derive(Clone)]
pub struct Pixels {
    pub width: usize,
    pub height: usize,
    pub rgb: Vec<[f32; 3]>,
}

impl Pixels {
    pub fn open(path: &Path) -> Self {
        let image = image::open(path).unwrap().into_rgb32f();
        let rgb = image.pixels().map(|pixel| pixel.0).collect();
        Self { width: image.width() as usize, height: image.height() as usize, rgb }
    }

    pub fn red(&self, x: usize, y: usize) -> f64 {
        self.rgb[y * self.width + x][0].into()
    }

    pub fn values(&self) -> impl Iterator<Item = f64> + Clone {
        self.rgb.as_flattened().iter().map(|&value| f64::from(value))
    }

    /// The root-mean-square difference, over all channels.
    pub fn distance(&self, other: &Self) -> f64 {
        assert_eq!((self.width, self.height), (other.width, other.height));
        rms(self.values().zip(other.values()).map(|(a, b)| a - b))
    }
}

pub fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

pub fn rms(values: impl Iterator<Item = f64>) -> f64 {
    mean(values.map(|value| value * value)).sqrt()
}
