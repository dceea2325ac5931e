use clap::Args;
use serde_json::json;

use super::batch::Batch;
use super::{Failure, print, values};
use crate::analysis::Moments;
use crate::budget::Budget;
use crate::seed::Seed;
use crate::source::json_line;
use crate::strategy::evolve::{Category, Evolution, Genome, Objective, scores};

#[derive(Args)]
#[command(after_help = "\
Examples:
  keydelve evolve --objectives path --count 20
  keydelve evolve --objectives path,pacing=2 --json
  keydelve play --ruleset evolved")]
pub struct EvolveArgs {
    /// Any of path, exploration, variation, dispersed, balanced and pacing, each with an optional
    /// =WEIGHT [default: the first five]
    #[arg(long, value_name = "A,B", value_delimiter = ',', value_parser = objective)]
    objectives: Vec<(Objective, u8)>,
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = clap::value_parser!(u32).range(1..))]
    population: u32,
    #[arg(long, value_name = "N", default_value_t = 100)]
    generations: u32,
    /// Print each seed's fittest mission, one object a line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    batch: Batch,
}

fn objective(text: &str) -> Result<(Objective, u8), String> {
    let (name, weight) = text.split_once(['=', ':']).unwrap_or((text, "1"));
    let weight = weight
        .trim()
        .parse()
        .map_err(|_| "a weight is a whole number from 0 to 255")?;
    Ok((
        values::choice("objective", name.trim(), &Objective::NAMED)?,
        weight,
    ))
}

impl EvolveArgs {
    pub fn run(self) -> Result<(), Failure> {
        let objectives = if self.objectives.is_empty() {
            Objective::PAPER.map(|it| (it, 1)).to_vec()
        } else {
            self.objectives
        };
        let evolution = Evolution {
            objectives,
            population: self.population,
            generations: self.generations,
        };
        evolution.check().map_err(Failure::new)?;
        let objectives = evolution.objectives.iter().map(|&(objective, _)| objective);
        let fittest = |seed: &Seed| {
            (
                seed.clone(),
                evolution.run(
                    0..=usize::MAX,
                    &Budget::unlimited(),
                    &mut seed.stream("evolve", 0),
                ),
            )
        };
        let mut columns: Vec<(&str, Moments)> = Vec::new();
        self.batch.run(fittest, |(seed, genome)| {
            let scores: Vec<_> = objectives
                .clone()
                .map(Objective::name)
                .zip(scores(&genome, objectives.clone()))
                .collect();
            if self.json {
                return print(json_line(&mission_json(&seed, &genome, &scores)) + "\n");
            }
            let figures = figures(&genome, scores);
            columns.resize(figures.len(), Default::default());
            for ((name, moments), figure) in columns.iter_mut().zip(figures) {
                *name = figure.0;
                moments.add(figure.1);
            }
            Ok(())
        })?;
        let rows = columns.iter().map(|(name, moments)| {
            format!(
                "{name:<14} {:>7.2} {:>9.2}\n",
                moments.mean(),
                moments.deviation()
            )
        });
        let rows: String = rows.collect();
        print(if self.json {
            rows
        } else {
            format!("fittest mission   mean deviation\n{rows}")
        })
    }
}

/// The scores, their sum, and what the paper's Table IV reports.
fn figures<'a>(genome: &Genome, mut scores: Vec<(&'a str, f64)>) -> Vec<(&'a str, f64)> {
    let nodes = genome.nodes.len() as f64;
    let ratio = |category| genome.count(category) as f64 / (nodes - 2.0).max(1.0);
    scores.extend([
        ("sum", scores.iter().map(|(_, score)| score).sum()),
        ("nodes", nodes),
        ("shortest path", genome.path_length().into()),
        ("branching", 2.0 * genome.edges.len() as f64 / nodes),
        ("fights", ratio(Category::Fight)),
        ("puzzles", ratio(Category::Puzzle)),
        ("rewards", ratio(Category::Reward)),
    ]);
    scores
}

fn mission_json(seed: &Seed, genome: &Genome, scores: &[(&str, f64)]) -> serde_json::Value {
    let nodes = genome
        .nodes
        .iter()
        .enumerate()
        .map(|(id, kind)| json!({"id": id, "kind": kind.name(), "category": kind.category()}));
    let scores: serde_json::Map<_, _> = scores
        .iter()
        .map(|&(name, score)| (name.to_owned(), score.into()))
        .collect();
    json!({"seed": seed, "nodes": nodes.collect::<Vec<_>>(), "edges": genome.edges, "scores": scores})
}
