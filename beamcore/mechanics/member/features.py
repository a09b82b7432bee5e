"""The features that a member has, each with the cases that have it."""

from collections.abc import Iterator

from beamcore.mechanics import features
from beamcore.mechanics.features import Feature
from beamcore.numerics.arrays import EVERY_CASE, Array, largest
from beamcore.study.member_batch import MemberBatch


def structural_features(member: MemberBatch) -> Iterator[tuple[Feature, Array]]:
    for ratios in member.tapers.values():
        yield features.TAPER, (ratios != 1).any(axis=1)
    if member.study.hinges:
        yield features.HINGES, EVERY_CASE
    if any(each.k or each.k_rot for each in member.study.supports):
        yield features.SPRINGS, EVERY_CASE


def loading_features(member: MemberBatch) -> Iterator[tuple[Feature, Array]]:
    for load in member.study.loads:
        yield features.load_of_type(load.type), EVERY_CASE
    yield features.SETTLEMENT, largest(member.batch.column("supports", "settlement")) > 0
