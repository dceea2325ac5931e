//! The project's own source, as modules that import from each other. Tests are left out: they may
//! build what they need with any module.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::visit::{self, Visit};

/// Such as `["mission", "proof", "zones"]`.
pub type ItemPath = Vec<String>;

/// What one file says.
#[derive(Default)]
pub struct Module {
    /// Each name that a `use` brings in, and what it stands for.
    imports: BTreeMap<String, ItemPath>,
    /// Every path in its code and its private imports. A re-export alone is no use of a thing.
    paths: Vec<ItemPath>,
    /// The structs, enums, traits and aliases that it defines.
    pub types: Vec<String>,
    /// The modules that it declares.
    children: Vec<String>,
}

pub struct SourceTree(pub BTreeMap<ItemPath, Module>);

impl SourceTree {
    pub fn read() -> Self {
        let mut tree = Self(BTreeMap::new());
        tree.add(
            Vec::new(),
            &Path::new(env!("CARGO_MANIFEST_DIR")).join("src/lib.rs"),
        );
        tree
    }

    fn add(&mut self, path: ItemPath, file: &Path) {
        let mut module = Module::default();
        module.visit_file(&syn::parse_file(&fs::read_to_string(file).unwrap()).unwrap());
        for child in &module.children {
            let alone = file.with_file_name(format!("{child}.rs"));
            let in_folder = file.with_file_name(child).join("mod.rs");
            let child_path = [&path[..], std::slice::from_ref(child)].concat();
            self.add(child_path, if alone.exists() { &alone } else { &in_folder });
        }
        self.0.insert(path, module);
    }

    /// The other modules that define what this one uses.
    pub fn used_by(&self, user: &ItemPath) -> BTreeSet<ItemPath> {
        let paths = self.0[user].paths.iter();
        let homes = paths.filter_map(|path| self.home_of(user, path));
        homes.filter(|home| home != user).collect()
    }

    /// The module that defines what `path` means in `user`. `None` for another crate's.
    fn home_of(&self, user: &ItemPath, path: &[String]) -> Option<ItemPath> {
        let mut at = user.clone();
        for (index, name) in path.iter().enumerate() {
            let module = &self.0[&at];
            match name.as_str() {
                "crate" => at.clear(),
                "super" => drop(at.pop()),
                "self" => {}
                _ if module.children.contains(name) => at.push(name.clone()),
                // An import that begins with its own name is a macro's, or another crate's.
                _ => match module.imports.get(name).filter(|import| import[0] != *name) {
                    Some(import) => {
                        return self.home_of(&at, &[import, &path[index + 1..]].concat());
                    }
                    None => return (index > 0).then_some(at),
                },
            }
        }
        // A lone name that is also a module's is a variable.
        (path.len() > 1).then_some(at)
    }
}

impl Module {
    fn import(&mut self, tree: &syn::UseTree, mut path: ItemPath, is_private: bool) {
        let name = match tree {
            syn::UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.import(&step.tree, path, is_private);
            }
            syn::UseTree::Group(group) => {
                for tree in &group.items {
                    self.import(tree, path.clone(), is_private);
                }
                return;
            }
            syn::UseTree::Glob(_) => "*".to_owned(),
            syn::UseTree::Name(last) if last.ident == "self" => path[path.len() - 1].clone(),
            syn::UseTree::Name(last) => {
                path.push(last.ident.to_string());
                last.ident.to_string()
            }
            syn::UseTree::Rename(last) => {
                path.push(last.ident.to_string());
                last.rename.to_string()
            }
        };
        if is_private {
            self.paths.push(path.clone());
        }
        self.imports.insert(name, path);
    }
}

fn is_for_tests(attributes: &[syn::Attribute]) -> bool {
    attributes.iter().any(|attribute| match &attribute.meta {
        syn::Meta::List(list) => {
            list.path.is_ident("cfg") && list.tokens.to_string().contains("test")
        }
        _ => false,
    })
}

impl Visit<'_> for Module {
    fn visit_file(&mut self, file: &syn::File) {
        for item in &file.items {
            match item {
                syn::Item::Struct(item) => self.types.push(item.ident.to_string()),
                syn::Item::Enum(item) => self.types.push(item.ident.to_string()),
                syn::Item::Trait(item) => self.types.push(item.ident.to_string()),
                syn::Item::Type(item) => self.types.push(item.ident.to_string()),
                _ => {}
            }
            self.visit_item(item);
        }
    }

    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        if !is_for_tests(&item.attrs) && item.content.is_none() {
            self.children.push(item.ident.to_string());
        }
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        if !is_for_tests(&item.attrs) {
            self.import(
                &item.tree,
                Vec::new(),
                matches!(item.vis, syn::Visibility::Inherited),
            );
        }
    }

    /// `pub(in some::module)` uses nothing of it.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        let names = path
            .segments
            .iter()
            .map(|segment| segment.ident.to_string());
        self.paths.push(names.collect());
        visit::visit_path(self, path);
    }
}
