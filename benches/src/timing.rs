use std::time::{Duration, Instant};

const BUDGET: Duration = Duration::from_secs(1);

/// The least of many runs, in seconds: other work on the machine only ever adds time.
pub fn seconds(job: impl FnMut()) -> f64 {
    seconds_within(BUDGET, job)
}

fn seconds_within(budget: Duration, mut job: impl FnMut()) -> f64 {
    let (start, mut least, mut runs) = (Instant::now(), Duration::MAX, 0);
    while runs < 3 || start.elapsed() < budget {
        let run = Instant::now();
        job();
        least = least.min(run.elapsed());
        runs += 1;
    }
    least.as_secs_f64()
}

/// The least time of each, from runs that take turns, so that both meet the same load on the machine.
pub fn seconds_in_turns(budget: Duration, mut jobs: [&mut dyn FnMut(); 2]) -> [f64; 2] {
    let (start, mut least) = (Instant::now(), [f64::MAX; 2]);
    while start.elapsed() < budget {
        for (job, least) in jobs.iter_mut().zip(&mut least) {
            *least = least.min(seconds_within(Duration::ZERO, job));
        }
    }
    least
}

pub fn on_threads<T: Send>(threads: usize, job: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("threads").install(job)
}

pub fn header(columns: &[&str]) {
    println!("| {} |\n|---{}|", columns.join(" | "), "|--:".repeat(columns.len() - 1));
}
