//! What evolution aims at (Karavolos et al. 2016, III-C). Each score runs from 0 to 1.
//!
//! Only the four basic operations and `libm` are used, so the scores are the same on every
//! platform.

use serde::Deserialize;

use super::genome::{Category, END, Genome, Kind, START};

/// A node is safe for a reward when it is this much nearer to it than to any other.
const SAFE: f64 = 0.35;
/// The limits of a mission that counts as flat.
const NODES_PER_LOOP: usize = 6;
const MOST_WAYS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Objective {
    /// A shortest path of about nine nodes.
    Path,
    /// About four times as many nodes as near as the end, as there are on the way to it.
    Exploration,
    /// Neighbours of different categories.
    Variation,
    /// Rewards far from one another.
    Dispersed,
    /// As much ground around each reward as around any other.
    Balanced,
    /// Ours: a fight in every third room, with rest between, evenly along the way, and the boss
    /// near the end.
    Pacing,
    /// Ours: few enough loops, and ways out of each room, for the mission to be laid out flat.
    Flatness,
}

impl Objective {
    pub const PAPER: [Objective; 5] = [
        Self::Path,
        Self::Exploration,
        Self::Variation,
        Self::Dispersed,
        Self::Balanced,
    ];
    pub const NAMED: [(&str, Objective); 7] = [
        ("path", Self::Path),
        ("exploration", Self::Exploration),
        ("variation", Self::Variation),
        ("dispersed", Self::Dispersed),
        ("balanced", Self::Balanced),
        ("pacing", Self::Pacing),
        ("flatness", Self::Flatness),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }
}

/// One score for each objective.
pub fn scores(genome: &Genome, objectives: impl Iterator<Item = Objective>) -> Vec<f64> {
    let neighbours = genome.neighbours();
    let from_start = genome.distances(&neighbours, START);
    let edges = f64::from(from_start[END]);
    let mut safe = None;
    let mut safe_areas = || -> Vec<f64> {
        let rewards = (0..genome.nodes.len())
            .filter(|&node| genome.nodes[node].category() == Category::Reward);
        safe.get_or_insert_with(|| {
            safe_areas(
                &rewards
                    .map(|node| genome.distances(&neighbours, node))
                    .collect::<Vec<_>>(),
            )
        })
        .clone()
    };
    let score = |objective| match objective {
        Objective::Path => {
            (1.0 / (1.0 + libm::exp(3.0 - edges))).min(1.0 - 1.0 / (1.0 + libm::exp(13.0 - edges)))
        }
        Objective::Exploration => {
            let flooded = from_start
                .iter()
                .filter(|&&distance| distance <= from_start[END])
                .count();
            exploration(flooded as f64, edges + 1.0)
        }
        Objective::Variation => {
            let pairs = genome
                .edges
                .iter()
                .map(|&(a, b)| (genome.nodes[a].category(), genome.nodes[b].category()));
            let inner = pairs.filter(|&(a, b)| a != Category::Neutral && b != Category::Neutral);
            share(inner.clone().filter(|(a, b)| a != b).count(), inner.count())
        }
        Objective::Dispersed => safe_areas().iter().sum::<f64>().abs() / genome.nodes.len() as f64,
        Objective::Balanced => balance(&safe_areas()),
        Objective::Pacing => pacing(genome, &from_start, &genome.distances(&neighbours, END)),
        Objective::Flatness => flatness(genome, &neighbours),
    };
    objectives.map(score).collect()
}

fn share(part: usize, whole: usize) -> f64 {
    part as f64 / whole.max(1) as f64
}

/// The paper's equation 2 goes negative on the paper's own results. This reading gives its Table
/// III.
fn exploration(flooded: f64, path: f64) -> f64 {
    (1.0 - ((flooded - path) / path - 3.0).abs() / 3.0).max(0.0)
}

/// For each reward, how many nodes are safe for it. Empty with fewer than two rewards.
fn safe_areas(from_rewards: &[Vec<u32>]) -> Vec<f64> {
    let [first, _, ..] = from_rewards else {
        return Vec::new();
    };
    let mut areas = vec![0.0; from_rewards.len()];
    for node in 0..first.len() {
        // The distances to the nearest reward, which is the `owner`, and to the second nearest.
        let mut nearest = u32::MAX;
        let mut second = u32::MAX;
        let mut owner = 0;
        for (reward, distances) in from_rewards.iter().enumerate() {
            let distance = distances[node];
            second = second.min(distance.max(nearest));
            if distance < nearest {
                nearest = distance;
                owner = reward;
            }
        }
        if f64::from(second - nearest) / f64::from(second + nearest) > SAFE {
            areas[owner] += 1.0;
        }
    }
    areas
}

/// Passages cross where loops crowd together, so each loop and each way past its limit counts
/// against the mission.
fn flatness(genome: &Genome, neighbours: &[smallvec::SmallVec<[usize; 4]>]) -> f64 {
    let loops = genome.edges.len() + 1 - genome.nodes.len();
    let mut excess = loops.saturating_sub(1 + genome.nodes.len() / NODES_PER_LOOP);
    for ways in neighbours {
        excess += ways.len().saturating_sub(MOST_WAYS);
    }
    4.0 / (4 + excess) as f64
}

fn balance(areas: &[f64]) -> f64 {
    if areas.is_empty() {
        return 0.0;
    }
    let gaps: f64 = areas
        .iter()
        .flat_map(|a| areas.iter().map(move |b| (a - b).abs() / a.max(*b)))
        .sum();
    1.0 - gaps / (areas.len() * (areas.len() - 1)) as f64
}

fn pacing(genome: &Genome, from_start: &[u32], from_end: &[u32]) -> f64 {
    let is_fight = |node: usize| genome.nodes[node].category() == Category::Fight;
    let progress =
        |node: usize| f64::from(from_start[node]) / f64::from(from_start[node] + from_end[node]);
    let fights: Vec<usize> = (0..genome.nodes.len())
        .filter(|&node| is_fight(node))
        .collect();
    let enough = (1.0 - (3.0 * share(fights.len(), genome.nodes.len()) - 1.0).abs()).max(0.0);
    let back_to_back = genome
        .edges
        .iter()
        .filter(|&&(a, b)| is_fight(a) && is_fight(b))
        .count();
    let rested = 1.0 - share(back_to_back, fights.len()).min(1.0);
    let thirds = (0..3)
        .filter(|&third| {
            fights
                .iter()
                .any(|&node| (progress(node) * 3.0) as u32 == third)
        })
        .count();
    let boss = genome
        .nodes
        .iter()
        .position(|&kind| kind == Kind::BOSS)
        .map_or(0.0, progress);
    (2.0 * enough * rested + share(thirds, 3) + 2.0 * boss) / 5.0
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line(kinds: &[&str]) -> Genome {
        let kind = |name: &&str| Kind::all().find(|kind| kind.name() == *name).unwrap();
        let order: Vec<usize> = [START]
            .into_iter()
            .chain(2..2 + kinds.len())
            .chain([END])
            .collect();
        let edges = order.windows(2).map(|pair| (pair[0], pair[1])).collect();
        Genome {
            nodes: ["start", "end"].iter().chain(kinds).map(kind).collect(),
            edges,
        }
    }

    #[test]
    fn a_line_of_nine_scores_as_worked_by_hand() {
        let genome = line(&[
            "treasure",
            "enemy",
            "enemy",
            "floor_trap",
            "enemy",
            "floor_trap",
            "altar",
        ]);
        let found = scores(&genome, Objective::PAPER.into_iter());
        let found: Vec<_> = found.iter().map(|score| format!("{score:.3}")).collect();
        // Each reward has itself, its neutral neighbour and one room more.
        assert_eq!(found, ["0.993", "0.000", "0.833", "0.667", "1.000"]);
        assert_eq!(exploration(36.0, 9.0), 1.0);
    }

    #[test]
    fn pacing_wants_the_boss_late() {
        let score = |kinds| scores(&line(kinds), [Objective::Pacing].into_iter())[0];
        assert!(
            score(&["enemy", "altar", "treasure", "boss"])
                > score(&["boss", "altar", "treasure", "enemy"])
        );
        assert!(
            score(&["treasure", "enemy", "altar", "boss"])
                > score(&["treasure", "altar", "enemy", "boss"])
        );
    }
}
