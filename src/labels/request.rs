//! Reads the scene that `lua/drawing/label-search.lua` sends.

use super::scene::{Arrow, Ink, MAX_LABELS, Outside, Owner, Request, Scene};
use crate::error::{Error, MAX_LENGTH, Result, at_most, bounded};
use crate::geometry::Point;
use crate::message::{Reader, Writer};

/// Writes x, y, fraction and side (1 for left, -1 for right) of each label.
pub(crate) fn answer(message: &mut Reader, reply: &mut Writer) -> Result<()> {
    let (width, height) = (message.number()?, message.number()?);
    let ink = message.list(ink)?;
    let requests = message.list(|message| request(message, ink.len()))?;
    at_most("labels", requests.len(), MAX_LABELS)?;
    let outside = requests.iter().map(|request| outside(message, request)).collect::<Result<Vec<_>>>()?;
    let placed = super::place_outside_loops(&Scene { width, height, ink, requests }, &outside);
    reply.list(
        placed.iter().flat_map(|p| [p.centre.x, p.centre.y, p.fraction, if p.left { 1.0 } else { -1.0 }]),
    );
    Ok(())
}

fn outside(message: &mut Reader, request: &Request) -> Result<Outside> {
    let given = message.optional()?;
    Ok(match request.owner {
        Owner::Line { .. } => Outside { left: given.map(|side| side > 0.0), towards: None },
        Owner::Vertex { .. } => Outside { left: None, towards: given.map(f64::to_radians) },
    })
}

fn point(message: &mut Reader) -> Result<Point> {
    let mut coordinate = || bounded("coordinate", message.number()?, 4.0 * MAX_LENGTH);
    Ok(Point::new(coordinate()?, coordinate()?))
}

fn ink(message: &mut Reader) -> Result<Ink> {
    let (reach, solid, points) = (message.number()?, message.flag()?, message.list(point)?);
    if points.is_empty() {
        return Err(Error::Invalid("ink needs a point".into()));
    }
    Ok(Ink { points, reach, solid })
}

fn request(message: &mut Reader, inks: usize) -> Result<Request> {
    let (width, height) = (message.number()?, message.number()?);
    let owner = if message.flag()? {
        let (ink, fraction) = (message.index(inks)?, message.optional()?);
        let left = message.optional()?.map(|left| left != 0.0);
        let arrow = match message.flag()? {
            true => {
                Some(Arrow { offset: message.number()?, length: message.number()?, reach: message.number()? })
            }
            false => None,
        };
        Owner::Line { ink, fraction, left, arrow }
    } else {
        let (at, radius) = (point(message)?, message.number()?);
        Owner::Vertex { at, radius, angle: message.optional()?.map(f64::to_radians) }
    };
    Ok(Request { width, height, owner })
}
