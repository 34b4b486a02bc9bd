from nbformat.v4 import new_code_cell, new_notebook

from tools.lesson_client import lesson_client


def test_what_interact_shows_is_neither_sent_back_nor_saved(tmp_path):
    shows = new_code_cell("import ipywidgets\nf = ipywidgets.interact(lambda x: print(x), x=1)")
    asks = new_code_cell("print(len(f.widget.out.outputs))")
    lesson_client(new_notebook(cells=[shows, asks]), tmp_path / "a.ipynb", timeout=120).execute()
    assert [output.output_type for output in shows.outputs] == ["display_data"]
    assert asks.outputs[0].text == "0\n"
