use std::time::{Duration, Instant};

const BUDGET: Duration = Duration::from_secs(1);

/// The least of many runs, in seconds: other work on the machine only ever adds time.
pub fn seconds(job: impl FnMut()) -> f64 {
    seconds_within(BUDGET, job)
}

pub fn seconds_within(budget: Duration, mut job: impl FnMut()) -> f64 {
    let (start, mut least, mut runs) = (Instant::now(), Duration::MAX, 0);
    while runs < 3 || start.elapsed() < budget {
        let run = Instant::now();
        job();
        least = least.min(run.elapsed());
        runs += 1;
    }
    least.as_secs_f64()
}

pub fn on_threads<T: Send>(threads: usize, job: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("threads").install(job)
}

pub fn header(columns: &[&str]) {
    println!("| {} |\n|---{}|", columns.join(" | "), "|--:".repeat(columns.len() - 1));
}
