//! Reads the loops out of RADV's assembly. `benches/` includes this file too.

use std::collections::BTreeMap;

/// Each vector instruction, with the loops that it lies in. A loop is known by its first line, and
/// the innermost comes last.
pub fn vector_instructions(listing: &str) -> Vec<(&str, Vec<usize>)> {
    // A loop runs from a label to the last branch that goes back to it.
    let (mut labels, mut loops) = (BTreeMap::new(), BTreeMap::new());
    for (place, line) in listing.lines().enumerate() {
        match line.split_whitespace().take(2).collect::<Vec<_>>()[..] {
            [label] if label.ends_with(':') => {
                labels.insert(label.trim_end_matches(':'), place);
            }
            [operation, target] if operation.contains("branch") => {
                loops.extend(labels.get(target).map(|&start| (start, place)))
            }
            _ => {}
        }
    }
    let around = |place: usize| {
        loops.range(..=place).filter(|&(_, &end)| place < end).map(|(&start, _)| start).collect()
    };
    // A run of identical instructions is listed once, and the next line says how many more there are.
    let repeats = |line: &str| {
        line.trim().strip_prefix("(then repeated ")?.split(' ').next()?.parse::<usize>().ok()
    };
    let lines = listing.lines().zip(listing.lines().skip(1).chain([""])).enumerate();
    let vector = lines.filter(|(_, (line, _))| line.trim_start().starts_with("v_"));
    vector
        .flat_map(|(place, (line, next))| {
            vec![(line, around(place)); 1 + repeats(next).unwrap_or(0)]
        })
        .collect()
}
