//! Checks a document's files on a thread of its own, so that an idle window need not be drawn.

use super::Document;
use super::file::File;
use std::sync::{Arc, Mutex};
use std::time::Duration;

const INTERVAL: Duration = Duration::from_millis(200);

#[derive(Default)]
struct Shared {
    file: Option<File>,
    changed: bool,
}

/// Its thread ends when it is dropped.
pub struct Lookout(Arc<Mutex<Shared>>);

impl Lookout {
    pub fn start(wake: impl Fn() + Send + 'static) -> Self {
        let lookout = Self(Arc::default());
        let shared = Arc::downgrade(&lookout.0);
        std::thread::spawn(move || {
            while let Some(shared) = shared.upgrade() {
                if let Ok(mut shared) = shared.lock()
                    && shared.file.as_ref().is_some_and(File::has_changed)
                {
                    shared.changed = true;
                    wake();
                }
                std::thread::sleep(INTERVAL);
            }
        });
        lookout
    }

    /// Tells `document` of any change, and goes on to look at its files as they are now.
    pub fn attend(&self, document: &mut Document) {
        let Ok(mut shared) = self.0.lock() else { return };
        if std::mem::take(&mut shared.changed) {
            document.watch();
        }
        shared.file.clone_from(&document.file);
    }
}
