class Seller < Member
end
