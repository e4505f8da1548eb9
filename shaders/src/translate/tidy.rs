//! Undoes the habits of naga's that make a function longer than its source.

use super::support::{pattern, replace, words};
use regex_lite::Captures;

pub fn tidy(function: &str) -> String {
    let function = replace(function, r"(?m)^( +)if \((.*)\) \{\n +\} else \{$", "${1}if (!($2)) {");
    inline_loads(&single_brackets(&function))
}

/// DXC warns of `if ((a == b))`.
fn single_brackets(function: &str) -> String {
    let unwrap = |found: &Captures| {
        let depths = found[2].chars().scan(0, |depth, letter| {
            *depth += i32::from(letter == '(') - i32::from(letter == ')');
            Some(*depth)
        });
        let is_one_pair = depths.min() >= Some(0);
        if is_one_pair { format!("{}{}) {{", &found[1], &found[2]) } else { found[0].to_owned() }
    };
    pattern(r"(?m)^( +if \()\((.*)\)\) \{$").replace_all(function, unwrap).into_owned()
}

/// naga copies a variable to a temporary each time that it is read. The copy is not needed unless
/// the variable may change before the copy's last use.
fn inline_loads(function: &str) -> String {
    let load = pattern(r"^ +(?:const )?[\w:]+ (_e\d+) = ([a-z_][\w.\[\]]*);$");
    let assignment = pattern(r"^ +(\w+)[\w.\[\]]* = ");
    let mut lines: Vec<String> = function.lines().map(Into::into).collect();
    let mut index = 0;
    while index < lines.len() {
        let Some([copy, source]) =
            load.captures(&lines[index]).map(|found| [1, 2].map(|group| found[group].to_owned()))
        else {
            index += 1;
            continue;
        };
        let last_use =
            lines.iter().rposition(|line| words(line).any(|word| word == copy)).unwrap_or(index);
        let may_change = |line: &String| {
            let assigned = assignment.captures(line).map(|found| found[1].to_owned());
            line.contains("while(")
                || assigned.is_some_and(|name| words(&source).any(|word| word == name))
        };
        if lines[index..last_use].iter().any(may_change) {
            index += 1;
            continue;
        }
        let uses = pattern(&format!(r"\b{copy}\b"));
        for line in lines[index + 1..=last_use].iter_mut().filter(|line| line.contains(&copy)) {
            *line = uses.replace_all(line, &source).into_owned();
        }
        lines.remove(index);
    }
    lines.iter().flat_map(|line| [line, "\n"]).collect()
}

#[test]
fn a_copy_stays_if_its_variable_changes_first() {
    let swap = "    int _e1 = a;\n    int _e2 = b;\n    a = _e2;\n    b = _e1;\n";
    assert_eq!(tidy(swap), "    int _e1 = a;\n    a = b;\n    b = _e1;\n");
}
