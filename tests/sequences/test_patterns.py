"""Patterns, lists of them, and the output formats."""

import json

import pytest
from seq import HEADER, printed, refusal, run, sites, write

RECORDS = ">r\nTTGACCAGGATTTCGCGTCATT\n"
NAMED = [["first", "GACCAGG"], ["second", "CGCGTCA"]]


def matches(pattern, sequence, *options):
    return [row[6]
            for row in sites("--strand=+", *options, "-e", pattern, text=f">r\n{sequence}\n")]


@pytest.mark.parametrize("pattern, sequence, wanted", [
    ("N", "ARN-X", "A R N"), ("r", "ACGTRYN", "A G R"), ("u", "TUA", "T T"), ("B", "ASKRV", "S K"),
    ("[AY]", "ACTYR", "A C T Y"), ("[^A]", "ACN", "C N"), ("A.C", "A-C", "A-C"),
    ("[a-c]", "ABD", "A B"), ("[[:alpha:]-]{2}", "X-", "X-"), (r"\x41\p{Lu}\wY", "AXXC", "AXXC"),
    ("(AAAA){s<=1:Y}", "AAGATTTAACA", "AACA"), ("(?P<name>R)(?i:y)(?#why)", "GC", "GC"),
    (r"\QR.\EY", "AAC A.C", "A.C"), ("(*and:R.,.Y)", "AAC", "AC"), ("(*hom a=g:A+)", "AGG", "GG"),
    ("5′-GTG YCA\u00a0G-3′", "GTGCCAG", "GTGCCAG"), ("5' GTG 3'", "GTG", "GTG")])
def test_letters_are_codes_wherever_they_stand_for_symbols(pattern, sequence, wanted):
    assert matches(pattern, sequence) == wanted.split()


@pytest.mark.parametrize("options, pattern, sequence, wanted", [
    ("--protein", "nuE", "AUENUENTE", "NUE"), ("--prosite", "N-{P}-[ST]-{P}.", "NPSANASA", "NASA"),
    ("--prosite", "<M-x(1,2)-K", "MAAKMAK", "MAAK"), ("--prosite", "K-x>", "KAKC", "KC"),
    ("--prosite", "F-[G>]", "FGFAF", "FG F"), ("--prosite", "C[st](2)x", "CSTACSA", "CSTA")])
def test_proteins(options, pattern, sequence, wanted):
    assert matches(pattern, sequence, options) == wanted.split()
    assert len(sites(options, pattern, text=f">r\n{sequence}\n")) == len(wanted.split())


@pytest.mark.parametrize("arguments, message", [
    ("locate ACGTXA", "'X' at position 5 of the pattern is not an IUPAC code"),
    ("locate A[CE]", "'E' at position 4"), ("locate AC1", "'1' at position 3"),
    ("locate ACé", "'é' at position 3"), ("locate NNN(AC", "  NNN(AC\n     ^"),
    ("locate --protein C-x(2)", "use --prosite"), ("locate --prosite C-x(2-A", "position 6"),
    ("locate --prosite C-[]", "position 4"), ("locate --prosite C>A", "position 3"),
    ("locate --regexp=", "the pattern is empty"), ("locate -f /dev/null", "has no patterns"),
    ("locate -v A", "-v is for grep"), ("grep -B A", "-B is for locate"),
    ("grep --bed A", "--bed is for locate"), ("locate --bed --json A", "choose one"),
    ("locate --protein --strand - A", "no minus strand"), ("locate -w A", "for arex alone")])
def test_refusals(arguments, message):
    assert message in refusal(*arguments.split())


@pytest.mark.parametrize("content", [
    ">first primer\nGACC\nAGG\n\n> second\ncgcgtca", "first\tGACCAGG\nsecond\tCGCGTCA\n",
    "first,GACCAGG\r\nsecond,CGCGTCA", "first , GACCAGG ,\rsecond,CGCGTCA,\r,,\r",
    "\ufeffname,pattern\nfirst,GACCAGG\nsecond,CGCGTCA\n",
    '"Primer name";"Sequence (5\'-3\')"\n"first";"GACCAGG"\n\n"second";"CGCGTCA"\n',
    "Our primers,,\n,,\nTm,Sequence,ID\n60,GACCAGG,first\n61,CGCGTCA,second\n",
    "sep=;\n# ours\n;first;GACCAGG\n;second;CGCGTCA\n", "id,dna\nfirst,GACCAGG\nsecond,CGCGTCA\n",
    "label,value\nfirst,GAC{2,2}AGG\nsecond,CGCGTCA\n",
    "barcode\tsequence\r\nfirst\tGACCAGG\r\nsecond\tCGCGTCA\r\n".encode("utf-16")])
def test_however_a_list_is_saved_the_patterns_are_the_same(content):
    rows = sites("--strand=+", "-f", write("list", content), text=RECORDS)
    assert [[row[1], row[6]] for row in rows] == NAMED


@pytest.mark.parametrize("content, names", [
    ("GAC{1,2}AGG\n\n CGCGTCA \n", ["GAC{1,2}AGG", "CGCGTCA"]),
    ("Sequence\nGACCAGG\n", ["GACCAGG"]),
    ("adapter,GACCAGG\nprimer,CGCGTCA\n", ["adapter", "primer"]), ("name,GACCAGG\n", ["name"]),
    ("#1,GACCAGG\n,CGCGTCA\n", ["#1", "CGCGTCA"]), ("x,tag\ny,GACCAGG\n", ["y"]),
    ("a (1,GACCAGG\nb (1,2),CGCGTCA\n", ["a (1", "b (1,2)"])])
def test_a_first_row_is_kept_and_a_pattern_may_be_its_own_name(content, names):
    rows = sites("--strand=+", "-f", write("list", content), text=RECORDS)
    assert [row[1] for row in rows] == names


def test_a_peptide_is_no_header():
    assert sites("--protein", "-f", write("list", "PEPTIDE\nAAA\n"), text=">r\nPEPTIDE\n")


@pytest.mark.parametrize("content, message", [
    ("a,ACGTXACGT\nb,ACGT\n", "list:1: 'X'"), ("name,ACGTXACGT\nb,ACGT\n", "list:1: 'X'"),
    ("name,seq\n\na,ACGT\nb,\n", "list:4: 'b' has no pattern"), ("ACGT\nAC(\n", "list:2: "),
    (">a\nACGT\nACZT\n", "list:3: 'Z' at position 7"),
    (">a\n>b\nACGT\n", "list:1: 'a' has no")])
def test_a_faulty_row_is_placed(content, message):
    assert message in refusal("locate", "-f", write("list", content))


@pytest.mark.parametrize("content",
                         ["a,GACCAGG,CGCGTCA\n", "id,primer F,primer R\na,GACCAGG,CGCGTCA"])
def test_a_column_that_is_left_out_gets_a_warning(content):
    status, output, messages = run("locate", "-c", "-f", write("list", content), text=RECORDS)
    assert (status, output) == (0,
                                "1\n") and "list:1: warning" in messages and "ignored" in messages


def test_a_name_stays_one_field():
    options = ["-1", "-f", write("list", '"a\tb, ""c""\nd",TCCAGGTC\n')]
    text = b">r\xff\x01 x\nTTGACCAGGATT\n"
    assert printed("locate", *options, text=text) == (
        f'{HEADER}\nr\udcff \ta b, "c" d\t-\t2\t10\t1\tTCCTGGTC\t3=1X4=\n')
    assert printed("locate", "--bed", *options, text=text) == 'r\udcff \t2\t10\ta b, "c" d\t1\t-\n'
    assert json.loads(printed("locate", "--json", *options, text=text)) == {
        "type": "site", "file": "(standard input)", "record": "r\ufffd\x01", "record_hex": "72ff01",
        "pattern": 'a\tb, "c"\nd', "strand": "-", "start": 2, "end": 10, "cost": 1,
        "match": "TCCTGGTC", "cigar": "3=1X4="}


@pytest.mark.parametrize("options, sequence, cigar", [
    ("-1 GACTGAC", "GACATGAC", "3=1I4="), ("-1 GACTGAC", "GACGAC", "3=1D3="),
    ("-1 -T1 GACTGAC", "GATCGAC", "2=2X3="), ("-S0 GACTGAC", "GACAGAC", "3=1X3="),
    ("-1 -Dnone (GACTGAC){d<=1}CAT", "GACGACCGT", "3=1D4=1X1="),
    ("-1 --costs t.json GACTGAC", "GACAAGAC", "3=1X1I3=")])
def test_cigars(options, sequence, cigar):
    write("t.json", '{"rules":[["T","AA",1]]}')
    rows = sites("--strand=+", *options.split(), text=f">r\n{sequence}")
    assert [row[7] for row in rows] == [cigar]


def test_the_best_site_is_not_one_that_a_dear_limit_finds_first():
    rows = sites("-B", "-S3", "-I3", "-D3", "(AAAA){9s<=9}", text=">r\nAACA\n")
    assert [row[5] for row in rows] == ["3"]


def test_counts_and_statuses():
    write("a", RECORDS + RECORDS + ">none\nAAAA\n")
    assert run("locate", "-c", "CGCG", "a") == (0, "4\n", "")
    assert run("grep", "-c", "CGCG", "a", "-") == (0, "a:2\n(standard input):0\n", "")
    assert run("grep", "-vc", "--json", "CGCG", "a")[1] == '{"type":"count","file":"a","count":1}\n'
    assert run("locate", "GGGG", "a") == (1, HEADER + "\n", "")
    assert run("grep", "-c", "C*", "a") == (0, "2\n", "")
