from hubasp.geometry.step_tree import read_tree


def test_a_use_whose_number_no_file_could_have_is_passed_over():
    use = b"NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#1,#%s,$);"
    assert read_tree(use % b"2" + use % (b"9" * 5000)).names == {2: ""}
