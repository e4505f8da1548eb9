//! Work that must not hold up the window.

use anyhow::{Result, anyhow};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

/// Work that is quicker than this is not worth a mention.
pub const NOTICEABLE: Duration = Duration::from_millis(150);

pub struct Job<T> {
    result: Receiver<Result<T>>,
    started: Instant,
}

impl<T: Send + 'static> Job<T> {
    /// Runs `work` on a thread of its own, then calls `wake`.
    pub fn start(
        wake: impl FnOnce() + Send + 'static,
        work: impl FnOnce() -> Result<T> + Send + 'static,
    ) -> Self {
        let (sender, receiver) = channel();
        std::thread::spawn(move || {
            // Nobody is listening if a later job has replaced this one.
            if sender.send(work()).is_ok() {
                wake();
            }
        });
        Self { result: receiver, started: Instant::now() }
    }

    pub fn is_slow(&self) -> bool {
        self.started.elapsed() >= NOTICEABLE
    }

    /// If the job in `slot` ends within `patience`, empties the slot and gives the result.
    pub fn finish(slot: &mut Option<Self>, patience: Duration) -> Option<Result<T>> {
        let result = match slot.as_ref()?.result.recv_timeout(patience) {
            Ok(result) => result,
            Err(RecvTimeoutError::Timeout) => return None,
            Err(RecvTimeoutError::Disconnected) => Err(anyhow!("a background task failed")),
        };
        *slot = None;
        Some(result)
    }
}
