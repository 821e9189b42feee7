//! DeRemer and Pennello's Digraph: the union of sets along a relation, each edge followed once.

use crate::TerminalSet;

/// Adds to each set the sets of all that it is related to, directly or not.
///
/// The traversal keeps a stack of its own, so a long chain of rules cannot overflow the compiler's.
pub(crate) fn close(relation: &[Vec<usize>], sets: &mut [TerminalSet]) {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;

    let mut depths = vec![UNSEEN; sets.len()].into_boxed_slice();
    let mut open = Vec::new();
    // A node, its depth on entry, and the edges still to follow.
    let mut calls: Vec<(usize, usize, &[usize])> = Vec::new();
    for root in 0..sets.len() {
        if depths[root] != UNSEEN {
            continue;
        }
        open.push(root);
        depths[root] = open.len();
        calls.push((root, open.len(), &relation[root]));
        while let Some((node, depth, edges)) = calls.pop() {
            match *edges {
                [next, ..] if depths[next] == UNSEEN => {
                    open.push(next);
                    depths[next] = open.len();
                    calls.push((node, depth, edges));
                    calls.push((next, open.len(), &relation[next]));
                }
                [next, ref rest @ ..] => {
                    depths[node] = depths[node].min(depths[next]);
                    absorb(sets, node, next);
                    calls.push((node, depth, rest));
                }
                [] if depths[node] == depth => {
                    for member in open.drain(depth - 1..) {
                        depths[member] = DONE;
                        absorb(sets, member, node);
                    }
                }
                [] => {}
            }
        }
    }
}

fn absorb(sets: &mut [TerminalSet], into: usize, from: usize) {
    if into < from {
        let (low, high) = sets.split_at_mut(from);
        low[into].union_with(&high[0]);
    } else if from < into {
        let (low, high) = sets.split_at_mut(into);
        high[0].union_with(&low[from]);
    }
}
