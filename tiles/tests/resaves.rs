//! Tile files that other tools have saved again, with and without loss.

use anisonoise_tiles::{Recipe, TileSet};
use png::text_metadata::{ITXtChunk, TEXtChunk, ZTXtChunk};
use png::{BitDepth, ColorType};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use ruzstd::encoding::{CompressionLevel, compress_to_vec};
use std::sync::LazyLock;

/// KTX2's numbers for the schemes, and the places of a header's fields.
const BASIS: u32 = 1;
const ZSTANDARD: u32 = 2;
const ZLIB: u32 = 3;
const SCHEME: usize = 44;
const STORED_LENGTH: usize = 88;
const FULL_LENGTH: usize = 96;

fn half() -> TileSet {
    TileSet::from_bytes(include_bytes!("fixtures/v1-half.ktx2")).unwrap()
}

fn small() -> TileSet {
    TileSet::from_bytes(include_bytes!("fixtures/v1-sharp.png")).unwrap()
}

fn refusal(file: &[u8]) -> String {
    TileSet::from_bytes(file).unwrap_err().to_string()
}

/// A KTX2 file whose header says `scheme`, and whose level holds `texels` compressed.
fn supercompressed(tiles: &TileSet, scheme: u32, texels: &[u8]) -> Vec<u8> {
    let stored = match scheme {
        ZLIB => miniz_oxide::deflate::compress_to_vec_zlib(texels, 6),
        _ => compress_to_vec(texels, CompressionLevel::Fastest),
    };
    let mut file = tiles.to_ktx2();
    file.truncate(file.len() - tiles.texels().len());
    file[SCHEME..][..4].copy_from_slice(&scheme.to_le_bytes());
    file[STORED_LENGTH..][..8].copy_from_slice(&(stored.len() as u64).to_le_bytes());
    [file, stored].concat()
}

#[test]
fn a_supercompressed_ktx2_is_the_same_set() {
    for tiles in [small(), half(), half().with_slopes().unwrap()] {
        for scheme in [ZSTANDARD, ZLIB] {
            let file = supercompressed(&tiles, scheme, tiles.texels());
            assert!(TileSet::from_bytes(&file).unwrap() == tiles);
        }
    }
    let message = refusal(&supercompressed(&small(), BASIS, small().texels()));
    assert!(message.contains("Zstandard or zlib"), "{message}");
}

#[test]
fn compressed_texels_must_have_the_length_that_the_recipe_gives() {
    let tiles = half();
    for scheme in [ZSTANDARD, ZLIB] {
        for texels in [&tiles.texels()[1..], &vec![0; 1 << 20]] {
            assert!(refusal(&supercompressed(&tiles, scheme, texels)).contains("compressed"));
        }
        let mut file = supercompressed(&tiles, scheme, tiles.texels());
        file[FULL_LENGTH..][..8].copy_from_slice(&u64::MAX.to_le_bytes());
        assert!(refusal(&file).contains("length"));
    }
}

/// A tile set's PNG, taken apart.
struct Resave {
    size: (u32, u32),
    color: ColorType,
    depth: BitDepth,
    samples: Vec<u8>,
    text: String,
}

impl Resave {
    fn of(tiles: &TileSet) -> Self {
        let decoder = png::Decoder::new(std::io::Cursor::new(tiles.to_png()));
        let mut reader = decoder.read_info().unwrap();
        let mut samples = vec![0; reader.output_buffer_size().unwrap()];
        reader.next_frame(&mut samples).unwrap();
        let info = reader.info();
        let text = info.uncompressed_latin1_text[0].text.clone();
        Self { size: info.size(), color: info.color_type, depth: info.bit_depth, samples, text }
    }

    /// With the description in a `chunk` of that name, if any, before the pixels or after them.
    fn file(&self, chunk: &str, text_comes_last: bool) -> Vec<u8> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.size.0, self.size.1);
        encoder.set_color(self.color);
        encoder.set_depth(self.depth);
        let mut writer = encoder.write_header().unwrap();
        if text_comes_last {
            writer.write_image_data(&self.samples).unwrap();
        }
        writer.write_text_chunk(&TEXtChunk::new("Software", "an optimiser")).unwrap();
        let mut international = ITXtChunk::new("anisonoise", &self.text);
        international.compressed = text_comes_last;
        match chunk {
            "tEXt" => writer.write_text_chunk(&TEXtChunk::new("anisonoise", &self.text)).unwrap(),
            "zTXt" => writer.write_text_chunk(&ZTXtChunk::new("anisonoise", &self.text)).unwrap(),
            "iTXt" => writer.write_text_chunk(&international).unwrap(),
            _ => {}
        }
        if !text_comes_last {
            writer.write_image_data(&self.samples).unwrap();
        }
        writer.finish().unwrap();
        file
    }
}

#[test]
fn the_description_is_found_in_any_text_chunk_on_either_side_of_the_pixels() {
    for tiles in [small(), half()] {
        for (chunk, last) in ["tEXt", "zTXt", "iTXt"].iter().flat_map(|c| [(c, false), (c, true)]) {
            let file = Resave::of(&tiles).file(chunk, last);
            assert!(TileSet::from_bytes(&file).unwrap() == tiles, "{chunk} {last}");
        }
    }
}

#[test]
fn bytes_widened_to_sixteen_bits_are_the_same_set() {
    let mut wide = Resave::of(&small());
    wide.samples = wide.samples.iter().flat_map(|&byte| [byte; 2]).collect();
    wide.depth = BitDepth::Sixteen;
    assert!(TileSet::from_bytes(&wide.file("tEXt", false)).unwrap() == small());
}

#[test]
fn a_palette_or_grey_is_the_same_set_where_it_holds_the_texels() {
    let values = |_: &_| (0..256).map(|index| [index * 7 % 16 - 8; 4]).collect();
    let tiles = TileSet::encode(Recipe::COMPACT.with_size(16), None, 1.0, values).unwrap();
    let texels = tiles.texels().as_chunks::<4>().0;

    let mut grey = Resave::of(&tiles);
    grey.samples = texels.iter().flat_map(|&[level, .., alpha]| [level, alpha]).collect();
    grey.color = ColorType::GrayscaleAlpha;
    assert!(TileSet::from_bytes(&grey.file("tEXt", false)).unwrap() == tiles);

    // The texels repeat after sixteen, so the first row is a palette, and four bits index it.
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 16, 16);
    encoder.set_color(ColorType::Indexed);
    encoder.set_depth(BitDepth::Four);
    encoder
        .set_palette(texels[..16].iter().flat_map(|&[r, g, b, _]| [r, g, b]).collect::<Vec<_>>());
    encoder.set_trns(texels[..16].iter().map(|texel| texel[3]).collect::<Vec<_>>());
    encoder.add_text_chunk("anisonoise".into(), grey.text).unwrap();
    let rows = 0x0123_4567_89ab_cdef_u64.to_be_bytes().repeat(16);
    encoder.write_header().unwrap().write_image_data(&rows).unwrap();
    assert!(TileSet::from_bytes(&file).unwrap() == tiles);
}

#[test]
fn a_lossy_png_is_told_what_it_lost_and_how_to_keep_it() {
    let says = |file: Vec<u8>, phrases: [&str; 2]| {
        let message = refusal(&file);
        assert!(phrases.iter().all(|phrase| message.contains(phrase)), "{message}");
    };
    says(Resave::of(&small()).file("none", false), ["stripped", "without `-strip`"]);

    let mut opaque = Resave::of(&small());
    opaque.samples = opaque.samples.chunks(4).flat_map(|texel| &texel[..3]).copied().collect();
    opaque.color = ColorType::Rgb;
    says(opaque.file("tEXt", false), ["removed its alpha", "as RGBA"]);

    let mut narrow = Resave::of(&half());
    narrow.samples = narrow.samples.iter().step_by(2).copied().collect();
    narrow.depth = BitDepth::Eight;
    says(narrow.file("tEXt", false), ["to 8", "with 16 bits"]);

    let mut cleared = Resave::of(&small());
    cleared.samples[..4].fill(0);
    says(cleared.file("tEXt", false), ["under zero alpha", "--alpha"]);
}

static RESAVES: LazyLock<[Vec<u8>; 3]> = LazyLock::new(|| {
    let compressed = |scheme| supercompressed(&half(), scheme, half().texels());
    [compressed(ZSTANDARD), compressed(ZLIB), Resave::of(&half()).file("zTXt", true)]
});

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(2000) })]

    #[test]
    fn a_corrupted_resave_never_gives_other_texels(kind in 0..3usize, at: prop::sample::Index, byte: u8) {
        let mut file = RESAVES[kind].clone();
        *at.get_mut(&mut file) = byte;
        if let Ok(tiles) = TileSet::from_bytes(&file) {
            prop_assert!(tiles.texels() == half().texels());
        }
    }
}
