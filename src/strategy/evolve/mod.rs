//! Evolving missions (Karavolos, Liapis and Yannakakis 2016): mutation alone, elitism and roulette
//! selection.

mod genome;
mod objective;

use std::ops::RangeInclusive;

use serde::Deserialize;

pub use genome::{Category, Genome, Kind};
pub use objective::{Objective, scores};

use crate::budget::{Budget, Work};
use crate::grammar::{Edge, Graph, Node, NodeId, Vocabulary};
use crate::seed::Stream;

const ELITE_PERCENT: usize = 10;
/// Fitness is compared in millionths.
const FITNESS_UNIT: f64 = 1e6;
/// The most individuals, over all generations, in one evolution.
pub const MAX_EVALUATIONS: u64 = 2_000_000;
/// The most nodes that a mission may evolve to.
const MAX_NODES: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Evolution {
    /// Each with its weight.
    pub objectives: Vec<(Objective, u8)>,
    pub population: u32,
    pub generations: u32,
}

impl Evolution {
    pub fn check(&self) -> Result<(), String> {
        if self.objectives.iter().all(|&(_, weight)| weight == 0) {
            Err("evolution needs an objective with a weight above 0".into())
        } else if self.population == 0 {
            Err("the population cannot be empty".into())
        } else if u64::from(self.population) * u64::from(self.generations.max(1)) > MAX_EVALUATIONS
        {
            Err(format!(
                "the population times the generations may be {MAX_EVALUATIONS} at most"
            ))
        } else {
            Ok(())
        }
    }

    /// The fittest of the last generation. None grows past the size, and one that is too small is
    /// the less fit for it. The generations stop early when the budget runs low.
    pub fn run(
        &self,
        nodes: RangeInclusive<usize>,
        budget: &Budget,
        stream: &mut Stream,
    ) -> Genome {
        let max_nodes = MAX_NODES.min(*nodes.end());
        let least = max_nodes.min(*nodes.start()).max(1);
        let fitness = |genome: &Genome| {
            (self.fitness(genome) as usize * least.min(genome.nodes.len()) / least) as u32
        };
        let size = self.population as usize;
        let mut population = vec![(fitness(&Genome::simplest()), Genome::simplest()); size];
        let elite = (size * ELITE_PERCENT / 100).max(1);
        budget.spend(Work::Edit, 6 * size);
        for _ in (0..self.generations).take_while(|_| !budget.is_running_low()) {
            budget.spend(Work::Edit, 2 * size);
            // A running total turns each spin of the wheel into a binary search.
            let wheel = population.iter().scan(0, |total, (fitness, _)| {
                *total += u64::from(*fitness) + 1;
                Some(*total)
            });
            let wheel: Vec<u64> = wheel.collect();
            let breed = |_| {
                let spin = ((u128::from(wheel[size - 1]) * u128::from(stream.below(u32::MAX)))
                    >> 32) as u64;
                let mut child = population[wheel.partition_point(|&total| total <= spin)]
                    .1
                    .clone();
                child.mutate(max_nodes, stream);
                self.pay_for(&child, budget);
                (fitness(&child), child)
            };
            let children: Vec<_> = (elite..size)
                .take_while(|_| !budget.is_running_low())
                .map(breed)
                .collect();
            // The sort is stable, so only a fitter child displaces one of the elite.
            population.splice(elite.., children);
            population.sort_by_key(|(fitness, _)| std::cmp::Reverse(*fitness));
        }
        population.swap_remove(0).1
    }

    fn pay_for(&self, genome: &Genome, budget: &Budget) {
        let size = genome.nodes.len() + genome.edges.len();
        let rewards = genome.count(Category::Reward);
        // Two objectives share a search from each reward.
        let is_of_rewards =
            |&(objective, _): &_| matches!(objective, Objective::Dispersed | Objective::Balanced);
        let searches = if self.objectives.iter().any(is_of_rewards) {
            rewards
        } else {
            0
        };
        // Each part of a large genome takes longer to reach.
        let per_part = 8 + size / 80;
        budget.spend(Work::Glance, 300 + per_part * (size + 8) * (4 + searches));
        for (objective, _) in &self.objectives {
            let parts = match objective {
                Objective::Path | Objective::Dispersed => 8,
                Objective::Exploration | Objective::Variation | Objective::Flatness => size / 2,
                Objective::Balanced => rewards * rewards / 2,
                Objective::Pacing => 3 * size,
            };
            budget.spend(Work::Glance, 30 + 4 * parts);
        }
    }

    fn fitness(&self, genome: &Genome) -> u32 {
        let scores = scores(
            genome,
            self.objectives.iter().map(|&(objective, _)| objective),
        );
        let weights = self.objectives.iter().map(|&(_, weight)| f64::from(weight));
        (scores
            .into_iter()
            .zip(weights.clone())
            .map(|(score, weight)| score * weight)
            .sum::<f64>()
            / weights.sum::<f64>()
            * FITNESS_UNIT) as u32
    }
}

impl Genome {
    /// A graph for a grammar to turn into rooms. Each node's label is the name of its kind.
    pub fn to_graph(&self, vocabulary: &Vocabulary) -> Graph {
        let neighbours = self.neighbours();
        let from_start = self.distances(&neighbours, genome::START);
        let from_end = self.distances(&neighbours, genome::END);
        let mut graph = Graph::default();
        for (node, kind) in self.nodes.iter().enumerate() {
            let label = vocabulary
                .labels(kind.name())
                .expect("an evolving ruleset has every kind as a label")[0];
            graph.add_node(Node::new(
                label,
                (from_start[node] * 100 / (from_start[node] + from_end[node])) as u8,
            ));
        }
        for &(a, b) in &self.edges {
            graph.add_edge(NodeId::new(a), NodeId::new(b), Edge::default());
        }
        graph
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::testing::stream;

    #[test]
    fn path_alone_finds_nine_nodes() {
        let evolution = Evolution {
            objectives: vec![(Objective::Path, 1)],
            population: 30,
            generations: 60,
        };
        assert_eq!(
            evolution
                .run(0..=100, &Budget::default(), &mut stream(1))
                .path_length(),
            9
        );
    }

    #[test]
    fn mutation_keeps_a_mission_whole() {
        let (mut genome, mut stream) = (Genome::simplest(), stream(2));
        for _ in 0..3000 {
            genome.mutate(25, &mut stream);
            assert!(
                genome
                    .distances(&genome.neighbours(), 0)
                    .iter()
                    .all(|&distance| distance < 25)
            );
            for name in ["start", "end", "boss", "altar"] {
                assert!(
                    genome
                        .nodes
                        .iter()
                        .filter(|kind| kind.name() == name)
                        .count()
                        <= 1
                );
            }
        }
        assert!(genome.nodes.len() > 15 && genome.count(Category::Neutral) == 2);
    }
}
