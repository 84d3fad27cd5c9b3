# Entering a try costs no instruction: a table says
# which handler covers each block. Those are the dashed
# edges. The finally clause is copied to each way out.

def add_up(words: list[str]) -> int:
    total = 0
    for word in words:
        try:
            total += int(word)
        except ValueError:
            print("not a number:", word)
        finally:
            print("so far:", total)
    return total


add_up(["12", "twelve", "30"])
