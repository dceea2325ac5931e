use super::{same_fields, same_variants};
use crate::content::{self, Content};
use crate::run::format1::text::tables::*;
use crate::run::pairing::ReadAs;

same_fields!(World, content::World: format, prize, stairs_restore, senses, tools, regions;
    slots: None, shuffle_tools: false);
same_fields!(Restore, content::Restore: health, shield, energy);
same_fields!(Senses, content::Senses: sight, notice, trail);
same_fields!(ToolUse, content::ToolUse: tool, action, range, damage, energy, recharge);
same_variants!(Tool, content::keys::Tool: Bombs, Grapple, FireCharm);
same_variants!(ToolAction, content::ToolAction: Blast, Hook, Flare);
same_fields!(Region, content::Region: name, floors, guardian, tool, tool_floor;
    guardians: Vec::new(), variants: Vec::new());
same_variants!(Tint, content::Tint:
    White, Grey, Red, Orange, Yellow, Green, Cyan, Blue, Violet, Pink, Brown);

same_fields!(Monster, content::MonsterKind:
    name, glyph, tint, health, damage, floors, guardian, fun, traits; boss_on: Default::default(),
    advice: String::new(), phases: Vec::new());
same_variants!(Trait, content::Trait:
    Armoured(armour), Blinks, Calls(reach), Charges { range, damage }, Drains(energy),
    Enrages(extra), Explodes(damage), Fast, Flies, Guards(reach), KeepsDistance, Leaves(hazard),
    Lobs { range, damage }, Lurks, Mends(health), Pack, Patrols, Pierces, Pulls(range), Reaches,
    Regenerates(health), Shelled { tool, armour, turns }, Shields(reach), Shoots(range), Shoves,
    Slow, Smashes { damage, every }, Splits(young), Steals(treasure), Summons(young, count), Swaps,
    Thorns(damage));

same_fields!(Item, content::Item: name, size, floors, weight, kind);
same_variants!(RewardSize, content::RewardSize: Small, Medium, Large);
same_variants!(ItemKind, content::ItemKind:
    Weapon(weapon), Carried(effects), Instant(effects), Treasure(worth), Chest(names),
    Altar { price, effects });
same_fields!(Weapon, content::Weapon: rating, energy, style);
same_variants!(Style, content::Style:
    Plain, Reach, Cleave, Pierce, Knock, Lunge, Vault, Whirl, Shoot(range));
same_variants!(Effect, content::Effect:
    Heal(amount), Shield(amount), Energy(amount), MaxHealth(amount), MaxShield(amount),
    MaxEnergy(amount), Fury(blows), Ward(hits), Smite(damage), Stun(turns), Repel(tiles), Lull,
    Reveal);

same_fields!(Hazard, content::HazardKind: name, glyph, tint, damage, floors, fun, rule);
same_variants!(HazardRule, content::HazardRule:
    Plain, Alarm(reach), Snare(turns), Burst, Drain(energy), Fire);

impl ReadAs<content::Floors> for Floors {
    fn read(self) -> content::Floors {
        content::Floors(self.0, self.1)
    }
}

impl ReadAs<content::Traits> for Vec<Trait> {
    fn read(self) -> content::Traits {
        ReadAs::<Vec<content::Trait>>::read(self).into()
    }
}

impl ReadAs<Content> for Tables {
    fn read(self) -> Content {
        Content::of_checked_tables(
            self.world.read(),
            self.monsters.read(),
            self.items.read(),
            self.hazards.read(),
        )
    }
}
