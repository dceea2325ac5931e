//! Looking in a list of attributes.

use crate::grammar::{Attr, Symbol, Value};

pub fn has(attrs: &[Attr], name: Symbol) -> bool {
    attrs.iter().any(|attr| attr.name == name)
}

pub fn values(attrs: &[Attr], name: Symbol) -> impl Iterator<Item = Value> {
    attrs
        .iter()
        .filter(move |attr| attr.name == name)
        .map(|attr| attr.value)
}
