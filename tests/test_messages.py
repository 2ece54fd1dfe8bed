from copy import deepcopy

from planner.messages import Level, Message


def test_a_message_keeps_its_values_and_users_text_stays_text():
    names = ["{a}", *"bcdefg"]
    message = Message(
        "lost", "{n:count cell}: {names:some}.", option="max_trx", n=1200, names=names
    )
    assert message == "1,200 cells: {a}, b, c, d, e and 2 more."
    assert message.with_flag == f"{message} (--max-trx)"
    copy = deepcopy(message)
    assert (copy, copy.code, copy.level) == (message, "lost", Level.NOTE)
    assert copy.values == {"n": 1200, "names": names}
