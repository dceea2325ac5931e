//! What a seed draws for a whole run: each region's variant, guardian and tool.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use unicode_normalization::UnicodeNormalization;

use super::ids::MonsterId;
use super::keys::Tool;
use super::{Content, Region, Variant};
use crate::seed::Seed;

pub struct RunPlan<'a> {
    content: &'a Content,
    /// One for each region.
    regions: Vec<RegionPlan<'a>>,
    absent: BTreeSet<MonsterId>,
    has_tools: bool,
}

struct RegionPlan<'a> {
    region: &'a Region,
    variant: Option<&'a Variant>,
    guardian: Option<MonsterId>,
    tool: Tool,
}

/// Looks up lists of monsters' names, passing over those that the data lacks.
struct Roll<'a> {
    exact: BTreeMap<&'a str, MonsterId>,
    /// Made only when a name is not spelt exactly.
    folded: OnceCell<BTreeMap<String, MonsterId>>,
}

impl<'a> Roll<'a> {
    fn of(content: &'a Content) -> Self {
        let kinds = content.monsters();
        Self {
            exact: kinds.map(|(id, it)| (it.name.as_str(), id)).collect(),
            folded: OnceCell::new(),
        }
    }

    fn find(&self, name: &str) -> Option<MonsterId> {
        let found = self.exact.get(name).or_else(|| {
            let fold = |(name, &id): (&&str, _)| (folded(name), id);
            let all = || self.exact.iter().map(fold).collect();
            self.folded.get_or_init(all).get(&folded(name))
        });
        found.copied()
    }

    fn known(&self, names: &[String]) -> Vec<MonsterId> {
        names.iter().filter_map(|name| self.find(name)).collect()
    }
}

/// A name without its letter case, and with one spelling for each accent.
pub(super) fn folded(name: &str) -> String {
    name.to_lowercase().nfc().collect()
}

impl<'a> RunPlan<'a> {
    /// Each region as it is written, in its first variant.
    pub fn fixed(content: &'a Content) -> Self {
        Self::of_regions(content, written_regions(content), &Roll::of(content))
    }

    pub fn drawn(content: &'a Content, seed: &Seed) -> Self {
        let roll = Roll::of(content);
        let mut regions = written_regions(content);
        for (number, part) in (0..).zip(&mut regions) {
            part.variant = seed.stream("variant", number).pick(&part.region.variants);
            let guardians = roll.known(&part.region.guardians);
            if let Some(&guardian) = seed.stream("guardian", number).pick(&guardians) {
                part.guardian = Some(guardian);
            }
        }
        let mut tools: Vec<Tool> = regions.iter().map(|part| part.tool).collect();
        if content.world().shuffle_tools {
            seed.stream("tools", 0).shuffle(&mut tools);
            // The tool that breaks a guardian's shell is brought forward, if it would come too
            // late.
            for (index, part) in regions.iter().enumerate() {
                let needed = part.guardian.and_then(|id| content.monster(id).weakness());
                if let Some(place) = tools.iter().position(|&tool| Some(tool) == needed)
                    && place > index
                {
                    tools.swap(index, place);
                }
            }
        }
        for (part, tool) in regions.iter_mut().zip(tools) {
            part.tool = tool;
        }
        Self::of_regions(content, regions, &roll)
    }

    fn of_regions(content: &'a Content, regions: Vec<RegionPlan<'a>>, roll: &Roll) -> Self {
        let mut absent = BTreeSet::new();
        let mut present = BTreeSet::new();
        for part in &regions {
            let Some(variant) = part.variant else {
                continue;
            };
            let own = roll.known(&variant.monsters);
            // With data that has none of the variant's own, it borrows the others'.
            if own.is_empty() && !variant.monsters.is_empty() {
                continue;
            }
            present.extend(own);
            for other in &part.region.variants {
                absent.extend(roll.known(&other.monsters));
            }
        }
        Self {
            content,
            regions,
            absent: &absent - &present,
            has_tools: true,
        }
    }

    pub fn leave_out_tools(&mut self) {
        self.has_tools = false;
    }

    pub fn leave_out_guardians(&mut self) {
        for part in &mut self.regions {
            part.guardian = None;
        }
    }

    fn region_at(&self, depth: u32) -> &RegionPlan<'a> {
        &self.regions[self.content.region_index(depth)]
    }

    pub fn variant_at(&self, depth: u32) -> Option<&'a Variant> {
        self.region_at(depth).variant
    }

    /// The kinds that belong to variants which were not drawn.
    pub fn absent(&self) -> &BTreeSet<MonsterId> {
        &self.absent
    }

    /// The guardian of this floor, if it ends a region.
    pub fn guardian_at(&self, depth: u32) -> Option<MonsterId> {
        let part = self.region_at(depth);
        if part.region.floors.last() == depth {
            part.guardian
        } else {
            None
        }
    }

    /// The tool that is found on this floor.
    pub fn tool_found_at(&self, depth: u32) -> Option<Tool> {
        let part = self.region_at(depth);
        (self.has_tools && part.region.tool_floor == depth).then_some(part.tool)
    }

    /// The tools that every hero has on reaching this floor.
    pub fn tools_held_at(&self, depth: u32) -> Vec<Tool> {
        let passed = self
            .regions
            .iter()
            .filter(|it| self.has_tools && it.region.tool_floor < depth);
        passed.map(|part| part.tool).collect()
    }
}

fn written_regions(content: &Content) -> Vec<RegionPlan<'_>> {
    let mut regions = Vec::new();
    for region in &content.world().regions {
        regions.push(RegionPlan {
            region,
            variant: region.variants.first(),
            guardian: content.monster_named(&region.guardian).ok(),
            tool: region.tool,
        });
    }
    regions
}

#[cfg(test)]
mod tests {
    use super::*;

    fn seeds() -> impl Iterator<Item = Seed> {
        (1..=150).map(|number| Seed::new("plan").numbered(number))
    }

    /// The built-in data, but for one file of release 1.
    fn mixed_with(file: &str) -> Content {
        let folder = tempfile::tempdir().unwrap();
        let old = format!("{}/tests/release1/data/{file}", env!("CARGO_MANIFEST_DIR"));
        std::fs::copy(old, folder.path().join(file)).unwrap();
        Content::load(folder.path()).unwrap()
    }

    #[test]
    fn variants_are_drawn_apart_and_keep_their_monsters_to_themselves() {
        let content = Content::builtin();
        let mut runs = BTreeSet::new();
        for seed in seeds() {
            let run = RunPlan::drawn(&content, &seed);
            runs.insert([1, 4, 7].map(|depth| &run.variant_at(depth).unwrap().name));
            for region in &content.world().regions {
                for variant in &region.variants {
                    let is_drawn = run.variant_at(region.floors.last()) == Some(variant);
                    for name in &variant.monsters {
                        let id = content.monster_named(name).unwrap();
                        assert_eq!(run.absent().contains(&id), !is_drawn, "{name}");
                    }
                }
            }
        }
        assert_eq!(runs.len(), 8);
    }

    #[test]
    fn tools_come_in_every_order_that_the_guardians_allow() {
        let mut content = mixed_with("monsters.ron");
        let orders = |content: &Content| {
            let runs = seeds().map(|seed| RunPlan::drawn(content, &seed).tools_held_at(10));
            runs.collect::<BTreeSet<_>>()
        };
        // Each of these guardians has a shell for its own region's tool.
        assert_eq!(orders(&content), BTreeSet::from([Tool::ALL.to_vec()]));
        for region in &mut content.world.regions {
            region.guardians = vec!["no such thing".into(), "rat".into()];
        }
        assert_eq!(orders(&content).len(), 6);
    }

    #[test]
    fn guardians_are_drawn_from_those_that_the_data_has() {
        let mut content = mixed_with("monsters.ron");
        content.world.regions[0].guardians = ["rat", "nobody", "Boar"].map(String::from).into();
        content.world.regions[1].guardians = vec!["nobody".into()];
        let met = |depth| {
            let ids = seeds().filter_map(|it| RunPlan::drawn(&content, &it).guardian_at(depth));
            Vec::from_iter(BTreeSet::from_iter(ids.map(|id| &content.monster(id).name)))
        };
        assert_eq!(met(3), ["boar", "rat"]);
        assert_eq!(met(6), ["Harpy Queen"]);
        assert!(met(5).is_empty());
        assert_eq!(folded("\u{c9}"), folded("e\u{301}"));
    }

    #[test]
    fn a_variant_whose_monsters_the_data_lacks_has_the_others() {
        let content = mixed_with("monsters.ron");
        assert!(seeds().all(|seed| RunPlan::drawn(&content, &seed).absent().is_empty()));
    }

    #[test]
    fn a_world_that_asks_for_no_draw_is_the_same_for_every_seed() {
        let content = mixed_with("world.ron");
        for seed in seeds() {
            let run = RunPlan::drawn(&content, &seed);
            assert_eq!(run.tools_held_at(10), Tool::ALL);
            assert_eq!(run.guardian_at(10), content.monster_named("Rime King").ok());
            assert!(run.variant_at(1).is_none());
        }
    }
}
