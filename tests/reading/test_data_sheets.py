"""Data sheets, assays, web pages and oil records."""

import io
import json
import zipfile

import openpyxl
import pytest

from viscount import InputError

A, B = [(40, 31.5), (100, 5.3)], [(40, 45.2), (100, 6.7)]
SHEETS = {
    "method and unit columns": (
        "Gear oils\nProperty;Method;Unit;A;B\nColour;;;Amber;Brown\nDensity @ 15°C;ISO 12185;kg/m3;870;875\n"
        "Kinematic Viscosity @ 40°C;ASTM D445 / ISO 3104;mm²/s;31,5;45,2\n"
        "Kinematic Viscosity @ 100°C;ASTM D445;mm²/s;5,3;6,7\nViscosity Index;ASTM D2270;;100;101\n"
    ),
    "under a heading": (
        "Test\tA\tB\nDensity, kg/L\nat 15 °C\t0.87\t0.88\nViscosity, ASTM D 445\ncSt @ 40º C\t31.5\t45.2\n"
        "cSt @ 100º C\t5.3\t6.7\nFoam, mL\nat 24 °C\t10\t10\n"
    ),
    "ditto": "\t\t\tA\tB\nKinematic viscosity\t@40°C\tcSt\t31.5\t45.2\n\t@100°C\t\t5.3\t6.7\nPour "
    "point\t\t°C\t-30\t-27\n",
    "special viscosities": (
        'Product,A,B\n"Kinematic Viscosity @ 100 C, mm2/s, ASTM D445",5.3,6.7\n'
        '"Cold-Cranking Simulator, Apparent Viscosity @ -30 C, mPa.s",4000,5000\n'
        '"Kinematic Viscosity @ 40 C, mm2/s, ASTM D445",31.5,45.2\n'
        '"Hi-Temp Hi-Shear Viscosity @ 150 C, mPa.s",2.9,3.1\n'
    ),
    "unit at the right": "Grade|A|B|Unit\nViscosity at 40 °C|31.5|45.2|cSt\nViscosity at 100 °C|5.3|6.7|cSt\n",
    "aligned": "Property            A     B\nKV40 (cSt)          31.5  45.2\nKV100 (cSt)         5.3   6.7\n",
    "two scales": "Cut,A,B\nStart (°C),15,65\nViscosity at 104°F (40°C) cSt,31.5,45.2\nViscosity at "
    "100C/212F cSt,5.3,6.7\n",
    "a page": (
        "<!-- saved --><html><head><script>let t = '<table><td>cSt @ 40C<td>9'</script></head><body>"
        "<table><tr><td><a href='x'>Menu</a><td><table><tr><th colspan=4>Typical data"
        "<tr><th>Property<th><th>A<th>B<tr><td rowspan=2>Viscosity, mm<sup>2</sup>/s<td>40&nbsp;&deg;C<td>31.5<td>45.2"
        "<tr><td>100 <sup>o</sup>C<td><p>5.3</p><td>6.7</table></table></body></html>"
    ),
    "stacked in a cell": (
        "<table><tr><td>Product</td><td>A</td><td>B</td></tr><tr><td>Viscosity, Kinematic<br>cSt at "
        "40°C<br>cSt at 100°C"
        "</td><td><br>31.5<br>5.3</td><td><br>45.2<br>6.7</td></tr></table>"
    ),
    "a row for each product": "Grade,Density at 15 °C (kg/m3),KV40,KV100,Flash point temperature "
    "(°C)\nA,870,31.5,5.3,220\nB,875,45.2,6.7,230\n",
}


@pytest.mark.parametrize("kind", SHEETS)
def test_a_data_sheet(series, kind):
    assert series(SHEETS[kind]) == {"A": A, "B": B}


def test_text_from_a_pdf(series):
    text = "Typical properties\nISO grade 32 46\nViscosity, cSt @ 40°C ASTM D 445 31.5 45.2\n"
    text += "Viscosity, cSt @ 100°C ASTM D 445 5.3 6.7\n"
    assert series(text) == {"32": A, "46": B}
    assert series("Viscosity at 40 °C: 31.5 cSt\nViscosity at 100 °C: 5.3 cSt\nPour point: -30 °C\n") == {"sample": A}
    with pytest.raises(InputError):
        series(text.replace(" 5.3 ", " "))


def test_stacked_data_sheets_keep_their_own_names(series):
    block = "Product\t{}\t{}\nKV40 (cSt)\t31.5\t45.2\nKV100 (cSt)\t5.3\t6.7\nColour\tAmber\tBrown\n"
    assert series(block.format("A", "B") + block.format("C", "D")) == {"A": A, "B": B, "C": A, "D": B}


def workbook(rows, merged=(), formats=None):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    for cell, code in (formats or {}).items():
        book.active[cell].number_format = code
    book.save(content)
    return content.getvalue()


def test_an_assay_with_a_summary_beside_other_tables(series):
    rows = [
        ["Reference:", "X1", None, "methane", 0.1, None, "Viscosity @ 20°C (cSt)", 9.1],
        ["Origin:", "Sea", None, "ethane", 0.2, None, "Viscosity @ 40°C (cSt)", 5.6],
        [],
        [None, "Whole", "Heavy", "Vacuum"],
        [None, "crude", "naphtha", "residue"],
        ["Start (°C)", "IBP", 150, 550],
        ["Viscosity @ 40°C (cSt)", 5.6, 0.9, "-"],
        ["Viscosity @ 100°C (cSt)", None, 0.5, 1250],
    ]
    assert series(workbook(rows)) == {
        "sample": [(20, 9.1), (40, 5.6)],
        "Whole crude": [(40, 5.6)],
        "Heavy naphtha": [(40, 0.9), (100, 0.5)],
        "Vacuum residue": [(100, 1250)],
    }


def test_a_column_for_each_oil_and_weathering(series):
    rows = [
        ["Oil", None, "A", None, "B"],
        ["Weathered (%)", None, 0, 0.125, 0],
        ["Dynamic Viscosity at 15 ˚C (mPa.s)", "Viscosity", 10, 40, "NM"],
        [None, "Standard Deviation", 0.1, 0.2, None],
        [None, "Replicates", 3, 3, 3],
        ["Dynamic Viscosity at 0 ˚C (mPa.s)", "Viscosity", 20, "Too viscous", 7],
    ]
    assert series(workbook(rows, ["A3:A5"], {"D2": "0.0%"})) == {
        "A, Weathered (%) 0": [(0, 20), (15, 10)],
        "A, Weathered (%) 12.5%": [(15, 40)],
        "B": [(0, 7)],
    }


def test_a_formula_without_a_value_is_reported(read):
    table = read(workbook([["T (C)", "eta (cP)"], [20, 1.2], [40, "=B2/2"]]))
    assert len(table) == 1 and "no stored value" in table.attrs["warnings"]


def test_ods_shows_merges_per_cents_and_errors(read):
    def cell(text, **attributes):
        kind = (
            {"office:value-type": "string"}
            if isinstance(text, str)
            else {"office:value-type": "float", "office:value": text}
        )
        stated = " ".join(f'{key}="{value}"' for key, value in (kind | attributes).items())
        return f"<table:table-cell {stated}><text:p>{text}</text:p></table:table-cell>"

    uncertainty = cell(0.02, **{"office:value-type": "percentage"})
    rows = [
        map(cell, ["x1", "T (C)", "eta (cP)", "uncertainty (%)"]),
        [cell(0.2, **{"table:number-rows-spanned": 2}), cell(20), cell(2), uncertainty],
        ["<table:covered-table-cell/>", cell(40), cell(1), uncertainty],
        [cell("#N/A", **{"calcext:value-type": "error"}), cell(60), cell(9), uncertainty],
    ]
    spaces = " ".join(
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text", "calcext")
    )
    body = "".join(f"<table:table-row>{''.join(row)}</table:table-row>" for row in rows)
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name="s">{body}'
            "</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    table = read(content.getvalue())
    assert table.liquid.nunique() == 1 and list(table.relative_uncertainty) == pytest.approx([0.02, 0.02])


@pytest.mark.parametrize(("value", "unit"), [(0.9, "g/mL"), (900, "kg/m^3")])
def test_an_adios_density_gives_the_other_viscosity(read, value, unit):
    at_15 = {"ref_temp": {"value": 15, "unit": "C"}}
    properties = {
        "densities": [{"density": {"value": value, "unit": unit}} | at_15],
        "kinematic_viscosities": [{"viscosity": {"value": 20, "unit": "cSt"}} | at_15],
    }
    (row,) = read(json.dumps({"sub_samples": [{"physical_properties": properties}]})).itertuples()
    assert (row.density_kg_m3, row.viscosity_Pa_s) == pytest.approx((900, 0.018))


def test_adios_samples_are_series(series):
    def sample(name, value):
        point = {"viscosity": {"value": value, "unit": "kg/(m s)"}, "ref_temp": {"value": 288.15, "unit": "K"}}
        return {"metadata": {"name": name}, "physical_properties": {"dynamic_viscosities": [point]}}

    oil = {"metadata": {"name": "A"}, "sub_samples": [sample("fresh", 0.01), sample("10% weathered", 0.04)]}
    form = "Record Metadata\nName,A\n" + "".join(
        f"Subsample Metadata\nName,{name}\nDensity,Density,Unit,Temp,Unit\nDensity at temp,0.9,g/ml,15,C\n"
        f"Dynamic Viscosity,Viscosity,Unit,Temp,Unit\nViscosity at temp,{value},cP,15,C\nViscosity at temp,,,,\n"
        for name, value in (("fresh", 10), ("10% weathered", 40))
    )
    expected = {"A [fresh]": [(15, 10)], "A [10% weathered]": [(15, 40)]}
    assert series(json.dumps({"data": {"attributes": oil}})) == series(form) == expected


@pytest.mark.parametrize(
    "content",
    ["<html>" + "<table><tr><td>" * 200, "[" * 100_000, "<table>" + "<tr><td colspan=999 rowspan=999>1" * 5],
    ids=["tables", "arrays", "spans"],
)
def test_the_limits_hold(read, content):
    with pytest.raises(InputError, match="limit"):
        read(content)
