"""Float attributes: balls that bounce in a box under gravity."""


class Ball:
    def __init__(self, seed: int) -> None:
        self.x = seed % 17 / 17.0
        self.y = seed % 23 / 23.0
        self.vx = seed % 7 / 7.0 - 0.5
        self.vy = seed % 5 / 5.0 - 0.5


def simulate(count: int, steps: int, dt: float) -> float:
    balls = [Ball(seed) for seed in range(count)]
    for _ in range(steps):
        for ball in balls:
            ball.vy = ball.vy - 9.8 * dt
            ball.x = ball.x + ball.vx * dt
            ball.y = ball.y + ball.vy * dt
            if ball.x < 0.0 or ball.x > 1.0:
                ball.vx = -ball.vx
            if ball.y < 0.0:
                ball.y = 0.0
                ball.vy = -0.9 * ball.vy
    energy = 0.0
    for ball in balls:
        energy = energy + ball.vx * ball.vx + ball.vy * ball.vy
    return energy


print(int(simulate(200, 20000, 0.0001) * 1000000.0))
