//! Finding nodes by the ids that a file gives them.

use rustc_hash::FxHashMap;

use super::error::{Fault, Parsed, quoted};
use crate::net::Node;

/// The ids of a file's nodes, and of the references that stand for them on other pages.
#[derive(Default)]
pub struct Ids<'a> {
    targets: FxHashMap<String, Target<'a>>,
}

pub enum Target<'a> {
    Node(Node),
    /// The id referred to, and where.
    Reference(String, &'a str),
}

impl<'a> Ids<'a> {
    pub fn contains(&self, id: &str) -> bool {
        self.targets.contains_key(id)
    }

    pub fn declare(&mut self, id: &str, target: Target<'a>, at: &'a str) -> Parsed<'a, ()> {
        match self.targets.insert(id.to_owned(), target) {
            Some(_) => Err(Fault::malformed(at, format!("the id {} is repeated: an earlier node has it", quoted(id)))),
            None => Ok(()),
        }
    }

    /// The node that `id` stands for. References on the way are short-cut, which keeps long chains linear.
    pub fn resolve(&mut self, id: &str, mut at: &'a str) -> Parsed<'a, Node> {
        let (mut id, mut passed) = (id, Vec::new());
        let node = loop {
            match self.targets.get(id) {
                Some(Target::Node(node)) => break *node,
                Some(Target::Reference(..)) if passed.len() > self.targets.len() => {
                    return Err(Fault::malformed(at, "this reference leads round in a circle, to no node"));
                }
                Some(Target::Reference(next, place)) => {
                    passed.push(id);
                    (id, at) = (next, place);
                }
                None => {
                    return Err(Fault::malformed(at, format!("no place or transition has the id {}", quoted(id))));
                }
            }
        };
        for id in passed.into_iter().map(str::to_owned).collect::<Vec<_>>() {
            self.targets.insert(id, Target::Node(node));
        }
        Ok(node)
    }
}
