//! Sellers's algorithm, which finds a plain string with up to k edits, joined to arex-fuzz.
#![no_main]

mod arex_fuzz;

use arex_fuzz::{Answer, Case};
use std::cmp::Reverse;

/// A cost and a start. Tuples compare in that order, so the least is the best.
type Cell = (i64, i64);

fn plus((cost, start): Cell, more: i64) -> Cell {
    (cost + more, start)
}

/// The best match that ends at each offset of the text.
fn best_at_each_end(pattern: &[u8], text: &[u8]) -> Vec<Cell> {
    let mut column: Vec<Cell> = (0..=pattern.len() as i64).map(|cost| (cost, 0)).collect();
    let mut ends = vec![column[pattern.len()]];
    for (&symbol, end) in text.iter().zip(1..) {
        let mut diagonal = std::mem::replace(&mut column[0], (0, end));
        for i in 1..column.len() {
            let kept_or_substituted = plus(diagonal, (pattern[i - 1] != symbol).into());
            let (inserted, deleted) = (plus(column[i], 1), plus(column[i - 1], 1));
            diagonal = column[i];
            column[i] = kept_or_substituted.min(inserted).min(deleted);
        }
        ends.push(column[pattern.len()]);
    }
    ends
}

#[no_mangle]
pub extern "C" fn arex_fuzz_matcher(case: &Case, answer: &mut Answer) {
    if !answer.claim("best,spans", "literal") {
        return;
    }
    let mut matches: Vec<(Cell, i64)> = best_at_each_end(&case.pattern, &case.text)
        .into_iter()
        .zip(0..)
        .filter(|&((cost, _), _)| cost <= case.options.k)
        .collect();
    if case.op() == "best" {
        matches.sort_by_key(|&(cell, end)| (cell, Reverse(end)));
        matches.truncate(1);
    }
    for ((cost, start), end) in matches {
        answer.add_match(start, end, cost);
    }
}
