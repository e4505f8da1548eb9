//! Undo and redo.

use super::Draft;
use std::collections::VecDeque;

const MAX_STEPS: usize = 200;
/// For flow maps, of which each step may have its own.
const MAX_BYTES: usize = 256 << 20;

pub struct History {
    pub present: Draft,
    /// What `present` was when the last step ended.
    settled: Draft,
    past: VecDeque<Draft>,
    future: Vec<Draft>,
}

impl History {
    pub fn new(present: Draft) -> Self {
        Self { settled: present.clone(), present, past: VecDeque::new(), future: Vec::new() }
    }

    pub fn end_step(&mut self) {
        if self.present == self.settled {
            return;
        }
        self.past.push_back(std::mem::replace(&mut self.settled, self.present.clone()));
        self.future.clear();
        let bytes = self.present.flow.as_ref().map_or(1, |flow| flow.bytes());
        let steps = (MAX_BYTES / bytes).clamp(1, MAX_STEPS);
        self.past.drain(..self.past.len().saturating_sub(steps));
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty() || self.present != self.settled
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self) {
        self.end_step();
        if let Some(earlier) = self.past.pop_back() {
            let left = self.jump_to(earlier);
            self.future.push(left);
        }
    }

    pub fn redo(&mut self) {
        self.end_step();
        if let Some(later) = self.future.pop() {
            let left = self.jump_to(later);
            self.past.push_back(left);
        }
    }

    fn jump_to(&mut self, draft: Draft) -> Draft {
        self.present = draft.clone();
        std::mem::replace(&mut self.settled, draft)
    }
}
