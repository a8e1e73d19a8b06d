use super::*;
use crate::geometry::Point;

words! {
    #[derive(Clone, Copy, Debug, Default, PartialEq)]
    enum Colour { #[default] Red, DeepBlue }
}
one_of! {
    #[derive(Debug, PartialEq)]
    enum Place { At(Point), Vertex(usize) }
}
record! {
    #[derive(Debug, Default, PartialEq)]
    struct Sample { pub name: String, pub colour: Colour, pub shown: bool, pub places: Vec<Option<Place>> }
}

fn sample() -> (Sample, Vec<f64>) {
    let places = vec![Some(Place::At(Point::new(1.5, -2.0))), None, Some(Place::Vertex(3))];
    let sample = Sample { name: "μ".into(), colour: Colour::DeepBlue, shown: false, places };
    let mut writer = Writer(Vec::new());
    sample.write(&mut writer);
    (sample, writer.0)
}

#[test]
fn a_value_comes_back_as_it_was_written() {
    let (sample, numbers) = sample();
    assert_eq!(Sample::read(&mut Reader(&numbers)), Ok(sample));
}

#[test]
fn a_type_states_its_form() {
    let mut form = String::new();
    Sample::form(&mut form);
    let places = "[?{ At { x number y number} Vertex index}]";
    assert_eq!(form, format!("{{ name text colour < Red DeepBlue> shown flag places {places}}}"));
}

#[test]
fn a_message_that_is_cut_short_is_refused() {
    let (_, numbers) = sample();
    assert!((0..numbers.len()).all(|end| Sample::read(&mut Reader(&numbers[..end])).is_err()));
}
