from solderlife.results.repeated_warnings import once


def test_a_missions_warning_stands_once_with_all_its_places():
    found = once(
        [
            "Mission, test cycle, U1, U2: Too hot: cool it.",
            "Mission, Daily, U1, U2: Too hot: cool it.",
            "Mission, Daily, U3: Too hot: cool it.",
            "Mission, Daily, U3: Too cold.",
            "Mission, Road: No mode.",
            "No mode.",
            "No mode.",
        ]
    )
    assert found == [
        "Mission, test cycle, Daily, U1, U2, U3: Too hot: cool it.",
        "Mission, Daily, U3: Too cold.",
        "No mode.",
    ]
    assert once(found) == found
