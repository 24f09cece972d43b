! Where the two sides differ by a little, a linearised solver may be wrong only by the square of it.
program test_my_solver
    use exactswe, only: exactswe_flux
    implicit none
    double precision, parameter :: g = 9.81d0, little = 1d-4
    double precision :: left(3), right(3), minus(2), plus(2), error
    integer :: u, solutions, failures

    failures = 0
    do u = -8, 8, 2
        left = [1d0, dble(u), 0d0]
        right = left + [1, -2, 3] * little
        solutions = exactswe_flux(left, right, g, 0, minus, plus)
        error = sum(abs(my_flux(left, right) - minus))
        if (solutions /= 1 .or. .not. error < 1000 * little**2) then
            print "('u = ', i0, ': the flux is off by ', es8.2)", u, error
            failures = failures + 1
        end if
    end do
    print "(i0, ' failures')", failures
    if (failures > 0) stop 1

contains

    ! Put your own solver here. This one splits the jump in the flux into two waves, and gives the flux at 0-.
    pure function my_flux(l, r) result(flux)
        double precision, intent(in) :: l(3), r(3)
        double precision :: flux(2), h, u, c, mass, momentum, speed
        integer :: side
        h = (l(1) + r(1)) / 2
        u = (l(2) + r(2)) / 2
        c = sqrt(g * h)
        mass = r(1) * r(2) - l(1) * l(2)
        momentum = r(1) * r(2)**2 - l(1) * l(2)**2 + g * h * (r(1) - l(1) + r(3) - l(3))
        flux = [l(1) * l(2), l(1) * l(2)**2 + g * l(1)**2 / 2]
        do side = -1, 1, 2
            speed = u + side * c
            if (speed < 0) flux = flux + side * (momentum - (u - side * c) * mass) / (2 * c) * [1d0, speed]
        end do
    end function
end program
