//! INA's .pnt, TINA's .net and .ndr, and LoLA.

use synth_core::net::Role;

use crate::{check, open, sample};

#[test]
fn pnt_as_people_and_exporters_write_it() {
    let cycle = "p1:2 p2 | t1: 2*p1 -> p2 | t2: p2 -> 2*p1";
    let tables = |places: &str, transitions: &str| {
        format!(
            "P M PRE,POST\n0 1 ,0\n1 0 0\n @\nplace nr. name capacity time\n{places}\n@\ntrans nr. name priority time\n{transitions}\n@"
        )
    };
    check(&[
        ("p m pre，pos\n1 2 2:2，1:2\n2 0 1 , 2\n@\nFigure 3-7".into(), cycle),
        ("My cell\n1\t2\t2 : 2,1: 2\n\n2\t0\t1,2@".into(), cycle),
        ("1 2 2:2,1:2\n2 0 1,2\n@".into(), cycle),
        ("P M PRE,POST\n30 1 ,9\n7 0 9,\n8 0\n@".into(), "p30:1 p7 p8 | t9: p30 -> p7"),
        ("P M PRE,POST\n1 2 ,1 1\n@".into(), "p1:2 | t1: 2*p1 ->\nRepeated arcs were merged…\"p1\" to \"t1\"."),
        (
            tables("0: raw part 65535 0\n1: b 4 0", "0: go 0 0\n5: lone 0 0"),
            "raw part:1 b/4 | go: raw part -> b | lone: ->",
        ),
        (
            tables("0: a oo 0\n1: b oo 0", "0: x 1 3\n1: y 2 0"),
            "a:1 b | x: a -> b | y: ->\nIgnored: time, priorities.…",
        ),
        (tables("0: a oo 0\n2: b oo 0", ""), "Line 7, column 1: the first section has no place 2."),
        (tables("0: a oo 0\n0: b oo 0", ""), "Line 7, column 1: the number 0 is repeated in this table."),
        ("P M PRE,POST\n1 1 1,2\n2 0 2".into(), "Line 3, column 6: no @ closes the section; the file may be cut off."),
        ("P M PRE,POST\n1 1 1,2\n1 0 2,1\n@".into(), "Line 3, column 1: the place number 1 is repeated."),
        ("P M PRE,POST\n1 -1 1,2\n@".into(), "Line 2, column 3: the marking \"-1\" is negative."),
        ("P M PRE,POST\n1 1 1:1.5,2\n@".into(), "Line 2, column 7: the weight \"1.5\" is not a whole number."),
        ("P M PRE,POST\n1 1 1:0,2\n@".into(), "Line 2, column 5: the weight is 0…"),
        ("P M PRE,POST\n1 1 1,2,3\n@".into(), "Line 2, column 8: a row has one comma…"),
        ("P M PRE,POST\n1 1 1,2\n@\n2 0 2,1\n@".into(), "Line 4, column 1: this row is in no section…"),
        ("P M PRE,POST\n1 1 1,2\n@\nPR 1,4".into(), "Line 4, column 6: place 4 is not in the first section."),
    ]);
}

#[test]
fn places_in_neither_pr_nor_pa_are_idle() {
    let net = open(sample("mill.pnt") + "PR 4, 5\nPA 2,3").unwrap().net;
    let roles = [Role::Idle, Role::Operation, Role::Operation, Role::Resource, Role::Resource];
    assert_eq!(net.places.iter().map(|place| place.role).collect::<Vec<_>>(), roles.map(Some));
}

#[test]
fn tina_net() {
    check(&[
        ("tr t a?2 b?-1K c*2M->d'\npl a (4K)", "a:4000 b c d' | t: 2*?a 1000*!b 2000000*c -> d'"),
        ("pl p (1) t -> u*2 v?1\ntr u p ->", "p:1 | t: -> p | u: 3*p -> | v: ?p ->"),
        ("tr {a \\{#\\} \\\\} : {}\n  {net} ->\nlb {net} x\nnt n 1 {two\\nlines}", "net | a {#} \\: net ->"),
        ("tr t ]1,w[ p!1 ->\npr t > u", "p | t: -> | u: ->\nIgnored: time, stopwatch arcs, priorities.…"),
        ("tr t p** -> q", "Line 1, column 6: Livezone cannot represent reset arcs."),
        ("tr t p -> q?1", "Line 1, column 11: only an arc into a transition can be…"),
        ("tr t p*-1 -> q", "Line 1, column 8: the weight \"-1\" is negative."),
        ("tr t p*0.5 -> q", "Line 1, column 8: the weight \"0.5\" is not a whole number."),
        ("pl p (5000M)", "Line 1, column 7: the marking is above the limit of 4294967295."),
        ("pl p (1)\npl p (2)", "Line 2, column 4: the marking of place \"p\" is repeated."),
        ("pl p (1)\ntr t p q", "Line 2, column 6: no \"->\" follows these inputs."),
        ("pl p (1", "Line 1, column 8: expected \")\", but the text ends here."),
        ("tr t {p -> q\ntr {u}", "Line 1, column 6: this brace is not closed."),
    ]);
}

#[test]
fn tina_ndr() {
    let file = |rest: &str| format!("# drawn\np 0 0 {{a b}} 2K n\nt 90 0 t 0 w n\n{rest}");
    check(&[
        (file("e {a b} t ?-2 n\ne {a b} 0.1 9 t 0.4 9 ?1 n\nh n small"), "a b:2000 | t: ?a b 2*!a b ->"),
        (file("t 0 90 u c -2 5 n {} e\ne t u 1 n\nh n"), "a b:2000 | t: -> | u: ->\nIgnored: time, priorities.…"),
        (file("e t q 1 n\nh n"), "Line 4, column 5: no place or transition has the id \"q\"."),
        (file("p 9 9 t 0 n\nh n"), "Line 4, column 7: the id \"t\" is repeated…"),
        (file("e t {a b} -1 n\nh n"), "Line 4, column 11: the weight \"-1\" is negative."),
        (file("e t {a b}"), "Line 4, column 1: no e line has 3 fields."),
        (file(""), "Line 3, column 15: the closing h line is missing; the file may be cut off."),
    ]);
}

#[test]
fn lola() {
    let file = |rest: &str| format!("{{ a net }}\nPLACE SAFE: 1, p.a;\nMARKING 1, 1: 2;\n{rest}");
    check(&[
        (file("TRANSITION */* CONSUME ; PRODUCE p.a: 2, 1: 0;"), "1:3 p.a | */*: -> 2*p.a"),
        (file("TRANSITION 1 WEAK FAIR CONSUME 1; PRODUCE;"), "1:3 p.a | 1: 1 ->\nIgnored: fairness.…"),
        (file("TRANSITION t CONSUME 1; PRODUCE;\nFORMULA (1 = 0)"), "1:3 p.a | t: 1 ->\nThe verification task…"),
        (file("FORMULA (1 = 0)\nTRANSITION t CONSUME 1; PRODUCE;"), "Line 4, column 9: expected \"TRANSITION\"…"),
        (file("TRANSITION t CONSUME q;"), "Line 4, column 22: no place is named \"q\"."),
        (file("TRANSITION t CONSUME 1: -2;"), "Line 4, column 25: the weight \"-2\" is negative."),
        (file("TRANSITION t CONSUME 1;"), "Line 4, column 24: expected \"PRODUCE\", but the text ends here."),
        (file("TRANSITION t CONSUME; PRODUCE;\nTRANSITION t"), "Line 5, column 12: the name \"t\" is repeated."),
        (file("/* the rest"), "Line 4, column 1: this comment is not closed."),
        ("PLACE p : phils;\nMARKING p : ALL();".into(), "Line 1, column 7: …high-level (coloured) nets."),
        (
            format!("SORT s = [1, 5];\n{}", file("TRANSITION t CONSUME;")),
            "Line 1, column 1: …high-level (coloured) nets.",
        ),
    ]);
}

#[test]
fn another_tools_long_note_is_wrapped() {
    let line = ["a long remark"; 4].join(" ");
    let net = crate::open(format!("pl p (1)\nnt n0 1 {{Title\\n{line} {line} ends}}")).unwrap().net;
    assert_eq!(net.notes[0].text, format!("Title\n{line}\n{line}\nends"));
}
