import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env
from support import SMALL, MatchedFilter

import beamslot
from beamslot.gym import WeightsEnv


def test_stepping_gives_the_result_of_simulate():
    keys = SMALL | {"qos.deadline_ms": 5}
    run = beamslot.simulate("paper", set=keys, algorithms=["mrt"])
    theirs = [row for row in run.table("users") if row["drop"] == 1]
    with beamslot.Episode("paper", set=keys) as episode:
        slot = episode.reset(1)
        while slot is not None:
            slot, _ = episode.step(MatchedFilter().decide(slot))
        ours = episode.result()
        with pytest.raises(RuntimeError, match="the drop is over"):
            episode.step(None)
    assert [user["late"] for user in ours] == [round(u["outage"] * u["packets"]) for u in theirs]
    for column in ("packets", "throughput_mbps"):
        assert [u[column] for u in ours] == pytest.approx([u[column] for u in theirs])


def test_a_slot_shows_the_queues():
    with beamslot.Episode("paper", set=SMALL) as episode:
        for _ in range(30):
            slot, outcome = episode.step(None)
        user = slot.queue_bits.argmax()
        packets = slot.packets(user)
        assert packets.bits_left.sum() == pytest.approx(slot.queue_bits[user])
        assert packets.age_slots[0] == slot.oldest_age_slots[user] > 0
        assert np.all(packets.age_slots + packets.slots_left == slot.users[user].deadline_slots)
        assert slot.bits_at(user, slot.cap[user]) >= slot.queue_bits[user]
        assert slot.bits_at(user, slot.rate_for(user, 1000)) == pytest.approx(1000)
        assert not outcome.sent_bits.any()
        assert slot.solve("wmmse", iterations=2, tolerance=0).iterations == 2


def test_only_users_with_data_have_channels():
    with beamslot.Episode("paper", set=SMALL) as episode:
        slot, idle = episode.reset(), 0
        for _ in range(20):
            has_data = slot.queue_bits > 0
            assert np.array_equal(slot.H.any(axis=(0, 2, 3, 4)), has_data)
            assert np.array_equal(slot.H[:, has_data], slot.H_all[:, has_data])
            idle += np.count_nonzero(~has_data)
            slot, _ = episode.step(slot.solve("mrt"))
        assert idle > 0


def test_far_gains_complete_the_channels():
    keys = {"traffic.model": "full", "channel.neighbours": 2}
    with beamslot.Episode("paper", set=keys) as episode:
        slot = episode.reset()
        solution = slot.solve("wmmse")
        assert np.array_equal(slot.far_gain == 0, slot.H.any(axis=(2, 3, 4)))
        watts = np.sum(np.abs(solution.M) ** 2, axis=(2, 3))
        noise = slot.noise[:, None] + slot.far_gain[slot.serving].T @ watts
        heard = (
            slot.H[slot.serving] @ solution.M[:, None]
        )  # addressee, user, subchannel, rx, stream
        each = heard @ heard.conj().swapaxes(-1, -2)
        total = each.sum(axis=0) + noise[..., None, None] * np.eye(each.shape[-1])
        others = total - np.einsum("uu...->u...", each)
        rate = np.log2(np.linalg.det(total).real / np.linalg.det(others).real).sum(axis=1)
        np.testing.assert_allclose(solution.rate, rate, atol=1e-6)


def test_every_bit_on_the_nr_link_is_delivered_lost_or_in_flight():
    keys = SMALL | {"link.model": "nr", "link.harq_transmissions": 2, "link.bler_target": 0.5}
    with beamslot.Episode("paper", set=keys) as episode:
        slot, unsettled, lost, only_due = episode.reset(), 0, 0, 0
        while slot is not None:
            np.testing.assert_allclose(slot.in_flight_bits, unsettled, atol=1e-6)
            due = slot.retransmission_bits > 0
            assert np.array_equal(slot.H.any(axis=(0, 2, 3, 4)), due | (slot.queue_bits > 0))
            assert slot.cap[0] <= slot.most_rate(0) < np.inf
            assert slot.pilot_share == 0
            only_due += np.count_nonzero(due & (slot.queue_bits == 0))
            # Nothing is sent in every other slot, so some blocks wait beyond their turn.
            slot, outcome = episode.step(slot.solve("mrt") if slot.index % 2 else None)
            unsettled += outcome.sent_bits - outcome.delivered_bits - outcome.lost_bits
            lost += outcome.lost_bits.sum()
    assert lost > 0
    assert only_due > 0


def test_refused_precoders_leave_it_in_its_slot():
    with beamslot.Episode("paper", set={"traffic.model": "full"}) as episode:
        slot = episode.reset()
        M = slot.solve("mrt").M
        with pytest.raises(ValueError, match="^Episode, slot 0: .* its budget is"):
            episode.step(2 * M)
        with pytest.raises(ValueError, match="axes must be user, subchannel, tx"):
            episode.step(M.swapaxes(1, 2))
        following, outcome = episode.step(M[..., :1])
        assert following.index == 1
        assert outcome.power.sum() == pytest.approx(np.sum(np.abs(M[..., 0]) ** 2))
        with pytest.raises(RuntimeError, match="slot 0 is over"):
            _ = slot.queue_bits


def test_the_environment_passes_gymnasiums_checker():
    with gymnasium.make("beamslot/Weights-v0", set=SMALL) as env:
        check_env(env.unwrapped)


def test_the_action_steers_the_solver():
    keys = {"traffic.model": "full", "qos.min_rate_mbps": 0, "slots": 2}
    with WeightsEnv(set=keys, algorithm="wmmse") as env:
        env.reset(options={"drop": 0})
        for user, is_last in ((3, False), (9, True)):
            seen, reward, _, truncated, _ = env.step(np.eye(16, dtype=np.float32)[user])
            assert reward == pytest.approx(seen["delivered_bits"][user] / 1e6)
            assert reward > 0
            assert truncated == is_last


def test_the_reward_counts_late_packets():
    with WeightsEnv(set=SMALL | {"qos.deadline_ms": 2}, algorithm="mrt") as env:
        env.reset(seed=1)
        steps = [env.step(np.zeros(16, np.float32)) for _ in range(20)]
    assert (
        sum(step[1] for step in steps) == -sum(step[4]["late_packets"].sum() for step in steps) < 0
    )
