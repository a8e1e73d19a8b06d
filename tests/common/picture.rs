//! Rendered pages, and when two show the same picture.

pub const DOTS_PER_INCH: usize = 144;
/// Of 255, beyond the range of a pixel's neighbours in the other picture.
const SHADE_TOLERANCE: i32 = 70;
const STRAY_PIXELS: usize = 6;

pub type Rgb = [u8; 3];

pub struct Picture {
    pub width: usize,
    pub height: usize,
    pixels: Vec<Rgb>,
}

pub fn dark(pixel: Rgb) -> bool {
    pixel.iter().any(|&channel| channel < 200)
}

impl Picture {
    /// Reads the binary PPM pages that pdftoppm prints.
    pub fn read_all(mut bytes: &[u8]) -> Vec<Self> {
        let mut pages = Vec::new();
        while !bytes.is_empty() {
            let fields: Vec<&[u8]> = bytes.splitn(5, u8::is_ascii_whitespace).collect();
            let [width, height] =
                [1, 2].map(|k| std::str::from_utf8(fields[k]).unwrap().parse::<usize>().unwrap());
            let (data, rest) = fields[4].split_at(3 * width * height);
            pages.push(Self { width, height, pixels: data.chunks(3).map(|p| [p[0], p[1], p[2]]).collect() });
            bytes = rest;
        }
        pages
    }

    pub fn count(&self, wanted: impl Fn(Rgb) -> bool) -> usize {
        self.pixels.iter().filter(|&&pixel| wanted(pixel)).count()
    }

    pub fn count_near(&self, colour: Rgb) -> usize {
        self.count(|pixel| pixel.iter().zip(colour).all(|(a, b)| a.abs_diff(b) < 12))
    }

    pub fn ink(&self) -> usize {
        self.count(dark)
    }

    /// Whether the page has only one colour.
    pub fn is_blank(&self) -> bool {
        self.pixels.iter().all(|&pixel| pixel == self.pixels[0])
    }

    /// Left, bottom, right and top of the wanted pixels, in bp from the page's lower left corner.
    pub fn bounds(&self, wanted: impl Fn(Rgb) -> bool) -> [f64; 4] {
        let mut bounds = [f64::MAX, f64::MAX, f64::MIN, f64::MIN];
        for index in (0..self.pixels.len()).filter(|&index| wanted(self.pixels[index])) {
            let (x, y) = ((index % self.width) as f64, (self.height - 1 - index / self.width) as f64);
            bounds = [bounds[0].min(x), bounds[1].min(y), bounds[2].max(x + 1.0), bounds[3].max(y + 1.0)];
        }
        assert!(bounds[0] < bounds[2], "no such pixels");
        bounds.map(|edge| edge * 72.0 / DOTS_PER_INCH as f64)
    }

    /// Whether a pixel of one kind lies within `reach` bp of one of the other kind. Both kinds must be there.
    #[track_caller]
    pub fn touches(&self, first: impl Fn(Rgb) -> bool, second: impl Fn(Rgb) -> bool, reach: f64) -> bool {
        assert!(
            self.count(&first) > STRAY_PIXELS && self.count(&second) > STRAY_PIXELS,
            "one kind of ink is missing"
        );
        let reach = (reach * DOTS_PER_INCH as f64 / 72.0) as usize;
        (0..self.pixels.len())
            .any(|index| first(self.pixels[index]) && self.around(index, reach).any(&second))
    }

    /// The part within this left, bottom, right and top, in bp.
    pub fn cropped(&self, edges: [f64; 4]) -> Self {
        let [left, bottom, right, top] = edges.map(|edge| (edge * DOTS_PER_INCH as f64 / 72.0) as usize);
        let rows = self.pixels.chunks(self.width).skip(self.height - top).take(top - bottom);
        let pixels = rows.flat_map(|row| row[left..right].to_vec()).collect();
        Self { width: right - left, height: top - bottom, pixels }
    }

    /// How many connected pieces the wanted pixels make.
    pub fn pieces(&self, wanted: impl Fn(Rgb) -> bool) -> usize {
        let mut unseen: Vec<bool> = self.pixels.iter().map(|&pixel| wanted(pixel)).collect();
        let mut count = 0;
        while let Some(first) = unseen.iter().position(|&open| open) {
            count += 1;
            let mut front = vec![first];
            while let Some(index) = front.pop() {
                front.extend(self.neighbours(index, 1).filter(|&next| std::mem::take(&mut unseen[next])));
            }
        }
        count
    }

    fn around(&self, index: usize, reach: usize) -> impl Iterator<Item = Rgb> {
        self.neighbours(index, reach).map(|next| self.pixels[next])
    }

    fn neighbours(&self, index: usize, reach: usize) -> impl Iterator<Item = usize> {
        let span = move |at: usize, size: usize| at.saturating_sub(reach)..(at + reach + 1).min(size);
        span(index / self.width, self.height)
            .flat_map(move |y| span(index % self.width, self.width).map(move |x| y * self.width + x))
    }

    fn unexplained_by(&self, other: &Self) -> usize {
        let stray = |index: usize, channel: usize| {
            let shade = i32::from(self.pixels[index][channel]);
            let near = || other.around(index, 1).map(|pixel| i32::from(pixel[channel]));
            near().all(|n| shade < n - SHADE_TOLERANCE) || near().all(|n| shade > n + SHADE_TOLERANCE)
        };
        let differing = (0..self.pixels.len()).filter(|&index| self.pixels[index] != other.pixels[index]);
        differing.filter(|&index| (0..3).any(|channel| stray(index, channel))).count()
    }

    pub fn resembles(&self, other: &Self) -> bool {
        (self.width, self.height) == (other.width, other.height)
            && self.unexplained_by(other) + other.unexplained_by(self) <= STRAY_PIXELS
    }
}

#[track_caller]
pub fn assert_same(what: &str, first: &[Picture], second: &[Picture]) {
    assert!(
        !first.is_empty() && first.len() == second.len(),
        "{what}: {} and {} pages",
        first.len(),
        second.len()
    );
    for (page, (a, b)) in first.iter().zip(second).enumerate() {
        assert!(a.ink() > 0 && !a.is_blank(), "{what}: page {} is blank", page + 1);
        assert!(a.resembles(b), "{what}: page {} differs", page + 1);
    }
}
