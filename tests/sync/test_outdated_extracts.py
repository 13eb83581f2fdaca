"""Extracts that an older allow-list cut down are fetched again, and so is an association that moves."""

import json

from pipeline.ingest.register.allow_list import allow_list_version
from pipeline.sync.state import open_state
from tests.extracts import entered, full

ORIGIN = {"okolicznosciPowstania": "PRZEKSZTAŁCENIE", "podmioty": [{"numerWRejestrzeAlbo": "0000000007"}]}


def store_as_before(follower, krs, sections=None):
    path = follower.home.replies / "extracts/0000000" / f"{krs:010}.json"
    path.write_text(full(krs, "01.02.2010", sections=sections))
    with open_state(follower.home.sync_state, create=True) as state:
        state.set_notes(allow_list=None)
    return path


def test_each_is_fetched_again_once_after_real_changes_and_the_affected_ones_first(follower, register):
    follower.sync(*range(1, 8))
    path = store_as_before(follower, 1)
    store_as_before(follower, 3, {"dzial1.sposobPowstaniaPodmiotu": ORIGIN})
    store_as_before(follower, 4, {"dzial6.withheld001": entered(1, data="01.02.2010")})
    store_as_before(follower, 5, {"dzial1.danePodmiotu.formaPrawna": "SPÓŁKA JAWNA"})
    store_as_before(follower, 6).write_text("{")

    assert follower.sync(8, minutes=0).status.waiting == 6
    follower.sync()
    assert register.fetched() == [8, 3, 4, 5, 6, 1]
    assert json.loads(path.read_text())["allow_list"] == allow_list_version()
    assert follower.sync().status.waiting == 0
    assert register.fetched() == []


def test_an_association_that_left_the_businesses_is_fetched_from_its_own_register(follower, register):
    for krs in (1, 2):
        left = json.loads(full(krs, "01.02.2010", "01.06.2022", is_struck_off=True))
        left["odpis"]["naglowekP"]["wpis"][1]["opis"] = "WYKREŚLENIE Z REJESTRU PRZEDSIĘBIORCÓW"
        register.extracts[krs] = json.dumps(left)
    register.associations[1] = full(1, "01.02.2010", "01.06.2022", "01.06.2023")
    follower.sync(1, 2)

    stored = [json.loads(path.read_text()) for path in sorted(follower.home.replies.glob("extracts/*/*"))]
    assert [record["source"].split("rejestr=")[1][0] for record in stored] == ["S", "P"]
