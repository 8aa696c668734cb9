title: A screened potential in a periodic cube
domain: { x: [0, 2*pi], y: [0, 2*pi], z: [0, 2*pi] }
periodic: [x, y, z]
equations: u - (u_xx + u_yy + u_zz) = sin(x + z)*cos(y) + sin(2*y - z)
exact: sin(x + z)*cos(y)/4 + sin(2*y - z)/6
