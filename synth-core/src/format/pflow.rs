//! PNEditor's and Petrinator's `.pflow`, and Netgrif's Petriflow: a `<document>` whose data are all child elements.

use super::draft::Draft;
use super::error::{Fault, Parsed};
use super::ids::{Ids, Target};
use super::number;
use super::xml::{self, Element, Lookup};
use crate::net::{Node, Place, Point, Transition};

pub fn read<'a>(document: Element<'_, 'a>) -> Parsed<'a, Draft> {
    let mut reader = Reader { draft: Draft::default(), ids: Ids::default(), arcs: Vec::new() };
    reader.draft.net.name = field(document, "title");
    reader.subnet(document)?;
    for arc in std::mem::take(&mut reader.arcs) {
        reader.arc(arc)?;
    }
    Ok(reader.draft)
}

fn field(element: Element, tag: &str) -> String {
    element.child(tag).map(Lookup::content).unwrap_or_default()
}

fn required<'a>(element: Element<'_, 'a>, tag: &str) -> Parsed<'a, String> {
    let missing = || Fault::malformed(element.at(), format!("this <{}> has no <{tag}>", element.tag()));
    Some(field(element, tag)).filter(|text| !text.is_empty()).ok_or_else(missing)
}

fn count<'a>(element: Element<'_, 'a>, tag: &str, what: &str) -> Parsed<'a, Option<u32>> {
    let child = element.child(tag).filter(|child| !child.content().is_empty());
    child.map(|child| number::count(&child.content(), what, child.at())).transpose()
}

fn position(element: Element) -> Option<Point> {
    number::point(&field(element, "x"), &field(element, "y"))
}

struct Reader<'d, 'a> {
    draft: Draft,
    ids: Ids<'a>,
    arcs: Vec<Element<'d, 'a>>,
}

impl<'d, 'a> Reader<'d, 'a> {
    /// A `<referenceArc>` only draws the link to a subnet; the real arcs are inside, on its reference places.
    fn subnet(&mut self, subnet: Element<'d, 'a>) -> Parsed<'a, ()> {
        self.draft.drawing.page += 1;
        for element in subnet.elements() {
            match element.tag() {
                "place" | "transition" => self.node(element)?,
                "referencePlace" => {
                    let target = Target::Reference(required(element, "connectedPlaceId")?, element.at());
                    self.ids.declare(&required(element, "id")?, target, element.at())?;
                }
                "arc" => self.arcs.push(element),
                "data" => self.draft.ignore("data variables"),
                _ => {}
            }
        }
        subnet.elements().filter(|child| child.tag() == "subnet").try_for_each(|inner| self.subnet(inner))
    }

    fn node(&mut self, element: Element<'d, 'a>) -> Parsed<'a, ()> {
        let (id, at) = (required(element, "id")?, element.at());
        let name = field(element, if element.child("label").is_some() { "label" } else { "title" });
        let node = if element.tag() == "place" {
            let tokens = count(element, "tokens", "the marking")?.unwrap_or(0);
            Node::Place(self.draft.place(at, Place { name, ..Place::new(&id, tokens) })?)
        } else {
            if !matches!(field(element, "guard").as_str(), "" | "none") {
                return Err(Fault::unsupported(at, "transitions with guards"));
            }
            if field(element, "timed") == "true" {
                self.draft.ignore("time");
            }
            Node::Transition(self.draft.transition(at, Transition { name, ..Transition::new(&id) })?)
        };
        self.draft.position(node, position(element));
        self.ids.declare(&id, Target::Node(node), at)
    }

    fn arc(&mut self, arc: Element<'d, 'a>) -> Parsed<'a, ()> {
        let (kind, at) = (field(arc, "type"), arc.at());
        if kind == "variable" || !field(arc, "reference").is_empty() {
            return Err(Fault::unsupported(at, "arcs whose weight is a variable"));
        }
        let special = xml::arc_kind(&kind, at)?;
        let source = self.ids.resolve(&required(arc, "sourceId")?, at)?;
        let target = self.ids.resolve(&required(arc, "destinationId")?, at)?;
        let weight = count(arc, "multiplicity", "the weight")?.unwrap_or(1);
        let bends = arc.elements().filter(|child| child.tag().eq_ignore_ascii_case("breakPoint")).filter_map(position);
        self.draft.connect(at, (source, target), special, weight, bends.collect())
    }
}
