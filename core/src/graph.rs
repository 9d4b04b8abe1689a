//! Graph algorithms over nodes numbered from 0. None recurses, so depth costs no stack.

/// The strongly connected components, each listed after all that it can reach (Tarjan's algorithm).
pub fn components(successors: &[Vec<usize>]) -> Vec<Vec<usize>> {
    const UNSEEN: usize = usize::MAX;
    const DONE: usize = usize::MAX - 1;
    // While a node waits on `pending`, `low` is the lowest position there that it can reach.
    let mut low = vec![UNSEEN; successors.len()];
    let (mut pending, mut path, mut found) = (Vec::new(), Vec::new(), Vec::new());
    for root in 0..successors.len() {
        if low[root] == UNSEEN {
            path.push((root, 0, 0));
        }
        while let Some((node, position, edge)) = path.pop() {
            if low[node] == UNSEEN {
                low[node] = position;
                pending.push(node);
            }
            match successors[node].get(edge) {
                Some(&next) if low[next] == UNSEEN => path.extend([(node, position, edge), (next, pending.len(), 0)]),
                Some(&next) => {
                    low[node] = low[node].min(low[next]);
                    path.push((node, position, edge + 1));
                }
                None if low[node] == position => {
                    let component = pending.split_off(position);
                    component.iter().for_each(|&member| low[member] = DONE);
                    found.push(component);
                }
                None => {}
            }
        }
    }
    found
}

pub fn is_cycle(component: &[usize], successors: &[Vec<usize>]) -> bool {
    component.len() > 1 || successors[component[0]].contains(&component[0])
}

/// Marks every node that a marked node can reach.
pub fn spread(marked: &mut [bool], successors: &[Vec<usize>]) {
    let mut work: Vec<usize> = (0..marked.len()).filter(|&node| marked[node]).collect();
    while let Some(node) = work.pop() {
        for &next in &successors[node] {
            if !std::mem::replace(&mut marked[next], true) {
                work.push(next);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn components_come_after_what_they_reach() {
        let graph = [vec![1], vec![2, 3], vec![1], vec![3], vec![0, 2]];
        assert_eq!(components(&graph), [vec![3], vec![1, 2], vec![0], vec![4]]);
        assert!(is_cycle(&[3], &graph) && !is_cycle(&[0], &graph));
    }

    #[test]
    fn a_long_cycle_is_one_component() {
        let graph: Vec<_> = (0..200_000).map(|node| vec![(node + 1) % 200_000]).collect();
        assert_eq!(components(&graph).len(), 1);
    }
}
